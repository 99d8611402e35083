import { X } from "lucide-react";
import type { SortItem } from "../../../client/index.js";
import { moved } from "../../../common/collections.js";
import { IconButton, Select } from "../../../common/ui/controls.js";
import { Sortable } from "../../../common/ui/Sortable.js";
import { shownBy } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { Panel } from "../../core/overlays/overlays.js";
import { sortLabel } from "./label.js";

const MOST_SORTS = 8;

const keyOf = ({ id, aggregate }: SortItem) => `${aggregate ?? ""}:${id}`;

export function SortPanel({ anchor }: { anchor: Element }) {
  const grid = useGrid();
  const { state, update, columns, t } = grid;
  const { sort } = state;
  const unused = columns
    .map(shownBy)
    .filter(({ can, name }) => can.sort && !sort.some(({ id, aggregate }) => id === name && !aggregate));
  const reorder = (key: string, target: string, after: boolean) =>
    update({
      sort: moved(sort.map(keyOf), key, target, after).flatMap(
        (other) => sort.find((item) => keyOf(item) === other) ?? [],
      ),
    });
  return (
    <Panel anchor={anchor} label={t("sort")} className="lg-wider">
      <Sortable
        onMove={reorder}
        items={sort.map((item, index) => {
          const label = sortLabel(grid, item);
          const content = (
            <>
              <bdi className="lg-text lg-spacer">{label}</bdi>
              <Select
                aria-label={t("directionOf", { name: label })}
                value={!!item.desc}
                options={[
                  [false, t("ascending")],
                  [true, t("descending")],
                ]}
                onChange={(desc) => update({ sort: sort.with(index, { ...item, desc }) })}
              />
              <IconButton
                icon={X}
                label={t("remove", { name: label })}
                onPress={() => update({ sort: sort.toSpliced(index, 1) })}
              />
            </>
          );
          return { key: keyOf(item), label, content };
        })}
      />
      <Select
        aria-label={t("addSort")}
        disabled={sort.length >= MOST_SORTS}
        value={undefined}
        options={[[undefined, t("addSort")], ...unused.map((other) => [other, other.label] as const)]}
        onChange={(chosen) =>
          chosen && update({ sort: [...sort, { id: chosen.name, desc: !!chosen.settings.descFirst }] })
        }
      />
    </Panel>
  );
}
