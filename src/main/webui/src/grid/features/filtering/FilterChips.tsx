import { Braces, X } from "lucide-react";
import { Button, Checkbox } from "../../../common/ui/controls.js";
import { lazy } from "../../../common/ui/lazy.js";
import { shownBy } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { Divider, Item, Menu } from "../../core/overlays/overlays.js";
import { describe } from "./conditions.js";
import { openFilter } from "./openFilter.js";

const FilterBuilder = lazy(async () => (await import("./FilterBuilder.js")).FilterBuilder);

export function FilterChips() {
  const grid = useGrid();
  const { state, update, show, t } = grid;
  const { filters } = state;
  if (filters.length === 0) return null;
  return (
    <div className="lg-chips" role="group" aria-label={t("filters")}>
      {filters.map(({ filter, off }, index) => {
        const name = describe(filter, grid);
        const column = "column" in filter ? grid.column(filter.column) : undefined;
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: a chip is known by its place
          <span key={index} className="lg-chip" data-off={off}>
            <Checkbox
              checked={!off}
              aria-label={t("useFilter", { name })}
              onChange={() => update({ filters: filters.with(index, off ? { filter } : { filter, off: true }) })}
            />
            <button
              type="button"
              className="lg-chip-text"
              title={name}
              onClick={(event) =>
                column ? openFilter(grid, column, event.currentTarget, index) : show(<FilterBuilder only={index} />)
              }
            >
              {name}
            </button>
            <button
              type="button"
              className="lg-mini"
              aria-label={t("remove", { name })}
              onClick={() => update({ filters: filters.toSpliced(index, 1) })}
            >
              <X />
            </button>
          </span>
        );
      })}
      <Button onPress={() => update({ filters: [], search: "" })}>{t("resetAll")}</Button>
    </div>
  );
}

export function FilterMenu({ anchor }: { anchor: Element }) {
  const grid = useGrid();
  const { layout, show, t } = grid;
  return (
    <Menu anchor={anchor} label={t("filter")}>
      <Item icon={Braces} label={t("builder")} run={() => show(<FilterBuilder />)} />
      <Divider />
      {layout.ordered
        .map(shownBy)
        .filter(({ can }) => can.filter)
        .map((column) => (
          <Item key={column.name} label={column.label} run={() => openFilter(grid, column, anchor)} />
        ))}
    </Menu>
  );
}
