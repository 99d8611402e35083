import type { Aggregate, Aggregates } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { aggregatesOf, type GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { Choices, Divider, Menu } from "../../core/overlays/overlays.js";
import type { GridState } from "../../core/state/state.js";
import { idAt, type RowPlace, trackProps } from "../table/tracks.js";

export function FooterRow(place: RowPlace) {
  const { state, show, t } = useGrid();
  const { data, pageSize } = useLive();
  const cell = (column: GridColumn) => {
    const ofPage = own(state.footers, column.name)?.scope === "page" && !!pageSize;
    const label = t("totalOf", { name: column.label });
    const open = (anchor: Element) =>
      show(
        <Menu anchor={anchor} label={label} placement="top end">
          <TotalChoices column={column} />
        </Menu>,
      );
    return (
      <button
        type="button"
        className="lg-total-button"
        tabIndex={-1}
        title={label}
        aria-haspopup="menu"
        onClick={(event) => open(event.currentTarget)}
      >
        <span className="lg-unseen">{label}</span>
        <Total
          column={column}
          of={ofPage ? data?.pageAggregates : data?.aggregates}
          note={ofPage ? t("ofPage") : undefined}
        />
      </button>
    );
  };
  return (
    <div className="lg-row lg-footer" role="row" aria-rowindex={place.rowIndex} data-row={place.row}>
      {place.tracks.map((track) => (
        <div key={track.key} {...trackProps(track, idAt(place, track))} role="gridcell">
          {track.column && !track.column.display && cell(track.column)}
        </div>
      ))}
    </div>
  );
}

/** The column's footer aggregate, out of those of the table, a page, a group or the selection. */
export function Total({ column, of, note }: { column: GridColumn; of: Aggregates | undefined; note?: string }) {
  const { state, format, t } = useGrid();
  const aggregate = own(state.footers, column.name)?.aggregate;
  const value = aggregate && own(of, column.name)?.[aggregate];
  if (!aggregate || value === undefined) return null;
  const label = note ? `${t(aggregate)} ${note}` : t(aggregate);
  const text = format.aggregate(column, aggregate, value);
  return (
    <span className="lg-total" title={`${label} ${text}`}>
      <small>{label}</small> <bdi>{text}</bdi>
    </span>
  );
}

export function TotalChoices({ column }: { column: GridColumn }) {
  const { state, update, t } = useGrid();
  const footer = own(state.footers, column.name);
  const set = (next: GridState["footers"][string] | undefined) => {
    const others = Object.entries(state.footers).filter(([name]) => name !== column.name);
    update({ footers: Object.fromEntries(next ? [...others, [column.name, next]] : others) });
  };
  return (
    <>
      <Choices<Aggregate | undefined>
        label={t("total")}
        value={footer?.aggregate}
        options={[
          [undefined, t("none")],
          ...aggregatesOf(column).map((aggregate) => [aggregate, t(aggregate)] as const),
        ]}
        onChange={(aggregate) => set(aggregate && { ...footer, aggregate })}
      />
      {footer && state.pageSize !== null && (
        <>
          <Divider />
          <Choices<"filtered" | "page">
            label={t("totalScope")}
            value={footer.scope ?? "filtered"}
            options={[
              ["filtered", t("allMatching")],
              ["page", t("thisPage")],
            ]}
            onChange={(scope) => set({ ...footer, scope })}
          />
        </>
      )}
    </>
  );
}
