import type { Aggregate, SortItem } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { Field, Select } from "../../../common/ui/controls.js";
import { aggregatesOf, type GridColumn, isNumber } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";

const canOrder = (aggregate: Aggregate) => aggregate !== "extent" && aggregate !== "unique";

/** Orders groups by their value, their number of rows, or a total of any column. */
export function GroupOrder() {
  const { state, update, layout, column, features, t } = useGrid();
  const [outermost = ""] = state.groupBy;
  const byTotal = state.sort.find((item) => item.aggregate);
  const byValue = state.sort.find((item) => item.id === outermost && !item.aggregate);
  const totalled = byTotal?.withNulls ? undefined : column(byTotal?.id);
  const rest = state.sort.filter((item) => !item.aggregate);

  const orderBy = (item: SortItem) => {
    const { id, aggregate, withNulls } = item;
    // The total that orders the groups is shown in them.
    const shows = features.totals && aggregate && !withNulls;
    const footers = shows ? { ...state.footers, [id]: { ...own(state.footers, id), aggregate } } : state.footers;
    update({ sort: [item, ...rest.filter((other) => aggregate || other !== byValue)], footers });
  };
  const choose = (choice: "value" | "count" | GridColumn) => {
    if (choice === "value") update({ sort: rest });
    else if (choice === "count") orderBy({ id: outermost, aggregate: "count", withNulls: true, desc: true });
    else {
      const shown = own(state.footers, choice.name)?.aggregate;
      const aggregate = shown && canOrder(shown) ? shown : isNumber(choice) ? "sum" : "max";
      orderBy({ id: choice.name, aggregate, desc: true });
    }
  };

  return (
    <>
      <Field label={t("orderGroupsBy")}>
        <Select<"value" | "count" | GridColumn>
          value={totalled ?? (byTotal ? "count" : "value")}
          options={[
            ["value", t("value")],
            ["count", t("count")],
            ...layout.ordered
              .filter(({ can }) => can.sort)
              .map((other) => [other, t("totalOf", { name: other.label })] as const),
          ]}
          onChange={choose}
        />
      </Field>
      <div className="lg-line">
        {byTotal && totalled && (
          <Select
            aria-label={t("totalOf", { name: totalled.label })}
            value={byTotal.aggregate}
            options={aggregatesOf(totalled)
              .filter(canOrder)
              .map((aggregate) => [aggregate, t(aggregate)])}
            onChange={(aggregate) => orderBy({ ...byTotal, aggregate })}
          />
        )}
        <Select
          aria-label={t("groupDirection")}
          value={!!(byTotal ?? byValue)?.desc}
          options={[
            [false, t("ascending")],
            [true, t("descending")],
          ]}
          onChange={(desc) => orderBy({ id: outermost, ...(byTotal ?? byValue), desc })}
        />
      </div>
    </>
  );
}
