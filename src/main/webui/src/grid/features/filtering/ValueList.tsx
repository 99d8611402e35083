import { useState } from "react";
import type { Facet, Query, Value } from "../../../client/index.js";
import { same, toggled } from "../../../common/collections.js";
import { fold } from "../../../common/foldText.js";
import { Check, ErrorText, FindInput } from "../../../common/ui/controls.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { type GridColumn, isText } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { useGridQuery } from "../../core/live/useGridQuery.js";
import { choicesOf } from "../../core/values/choices.js";
import { ValueView } from "../cells/ValueView.js";

const FEW = 8;

interface Props {
  column: GridColumn;
  /** The rows to count. */
  within: Query;
  chosen: Value[];
  onChange(values: Value[]): void;
}

/** A column's values as checkboxes, with live counts. */
export function LiveValueList(props: Props) {
  const { explain } = useGrid();
  const { name } = props.column;
  const { data, error } = useGridQuery({ ...props.within, facets: [name], limit: 0 });
  return error ? <ErrorText>{explain(error)}</ErrorText> : <ValueList {...props} facet={data?.facets?.[name]} />;
}

export function ValueList({ column, within, chosen, onChange, facet }: Props & { facet: Facet | undefined }) {
  const { client, table, format, t } = useGrid();
  const [text, setText] = useState("");
  // A facet has only the 100 most frequent values, so a search for others goes to the server.
  const asks = !!text && !!facet?.more;
  const found = useAsync(asks ? JSON.stringify([text, within]) : "", (signal) =>
    asks ? client.values(table.name, { column: column.name, contains: text, query: within }, signal) : undefined,
  );
  const counted = (asks ? found.value?.values : facet?.values) ?? [];
  const counts = new Map(counted.map(({ value, count }) => [value, count]));
  // Values keep the place that they first had, so that none moves under the pointer as counts change.
  const [known, setKnown] = useState<Value[]>(choicesOf(column) ?? []);
  const values = [...new Set([...known, ...counts.keys(), ...chosen])];
  if (values.length > known.length) setKnown(values);
  const fits = (value: Value) =>
    [format.text(column, value), String(value)].some((label) => fold(label).includes(fold(text)));
  const offered = values.filter(
    (value) => fits(value) && (counts.has(value) || chosen.includes(value) || !isText(column)),
  );
  return (
    <>
      {(values.length > FEW || text) && <FindInput label={t("findValue")} text={text} onChange={setText} />}
      <div className="lg-values" role="group" aria-label={column.label}>
        {offered.map((value) => (
          <Check
            key={JSON.stringify(value)}
            checked={chosen.some((other) => same(other, value))}
            onChange={(on) => onChange(toggled(chosen, value, on))}
          >
            {value === "" ? (
              <span className="lg-null">{t("emptyText")}</span>
            ) : (
              <ValueView column={column} value={value} />
            )}{" "}
            <small className="lg-trailing">
              {facet && (counts.has(value) || !facet.more) && format.count(counts.get(value) ?? 0)}
            </small>
          </Check>
        ))}
        {facet && offered.length === 0 && <span className="lg-hint">{t("noValues")}</span>}
      </div>
    </>
  );
}
