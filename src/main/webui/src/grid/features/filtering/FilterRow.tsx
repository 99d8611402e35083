import { Funnel } from "lucide-react";
import { type KeyboardEvent, memo, useState } from "react";
import { useDebounced } from "../../../common/ui/hooks.js";
import { type GridColumn, shownBy } from "../../core/columns/column.js";
import { operandOf, operatorsOf } from "../../core/columns/operators.js";
import { useGrid } from "../../core/context.js";
import { idAt, type RowPlace, trackProps } from "../table/tracks.js";
import { conditionOf, describeCondition, setCondition } from "./conditions.js";
import { openFilter } from "./openFilter.js";

export const FilterRow = memo(function FilterRow(place: RowPlace) {
  return (
    <div className="lg-row lg-filter-row" role="row" aria-rowindex={place.rowIndex} data-row={place.row}>
      {place.tracks.map((track) => (
        <div key={track.key} {...trackProps(track, idAt(place, track))} role="gridcell">
          {track.column?.can.filter && <FilterCell column={shownBy(track.column)} />}
        </div>
      ))}
    </div>
  );
});

/** Text is typed in place. Any other filter is shown in words, and opens its panel. */
function FilterCell({ column }: { column: GridColumn }) {
  const grid = useGrid();
  const condition = conditionOf(grid.state, column);
  const op = condition?.op ?? operatorsOf(column)[0];
  const label = grid.t("filterOf", { name: column.label });
  const [typed, setTyped] = useState<string>();
  const apply = useDebounced((value: string) => {
    setCondition(grid, column, { ...condition, column: column.name, op, value });
    setTyped(undefined);
  });
  if (operandOf(op) !== "text") {
    return (
      <button
        type="button"
        className="lg-input"
        tabIndex={-1}
        aria-label={label}
        aria-haspopup="dialog"
        onClick={(event) => openFilter(grid, column, event.currentTarget)}
      >
        {condition ? <span className="lg-text">{describeCondition(condition, column, grid)}</span> : <Funnel />}
      </button>
    );
  }
  const leave = ({ key }: KeyboardEvent) =>
    ["Enter", "Escape", "ArrowDown"].includes(key) && grid.scroller.current?.focus({ preventScroll: true });
  return (
    <input
      className="lg-input"
      tabIndex={-1}
      aria-label={label}
      placeholder={grid.t(op)}
      value={typed ?? String(condition?.value ?? "")}
      onBlur={apply.flush}
      onKeyDown={leave}
      onChange={({ target }) => {
        setTyped(target.value);
        apply.call(target.value);
      }}
    />
  );
}
