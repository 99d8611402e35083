import { useState } from "react";
import type { Value } from "../../client/index.js";
import { compareNumbers } from "../cells/numbers.js";
import { type GridColumn, hasDay, isNumber, isTimestamp } from "../columns/model.js";
import { useGrid } from "../context.js";
import { type Draft, draftOf, readDraft, ValueInput } from "../edit/ValueInput.js";
import { messageOf, same } from "../records.js";
import { Button, ErrorText } from "../ui/controls.js";
import { useAnswer } from "../ui/hooks.js";
import { DATE_PRESETS } from "./conditions.js";

/** One value of a condition. It keeps what is typed, and passes on only what can be read. */
export function Operand({
  column: given,
  value,
  label,
  asText,
  autoFocus,
  onChange,
}: {
  column: GridColumn;
  value: Value;
  label: string;
  asText?: boolean;
  autoFocus?: boolean;
  onChange(value: Value): void;
}) {
  const grid = useGrid();
  // A timestamp is filtered by whole days, which the server reads in the viewer's zone.
  const type = asText ? "text" : isTimestamp(given) ? "date" : given.type;
  const column: GridColumn = { ...given, type, nullable: true, ...(asText && { options: undefined, settings: {} }) };
  const [typed, setTyped] = useState<{ draft: Draft; value: Value; error?: string }>();
  const own = typed && same(typed.value, value) ? typed : undefined;
  const change = (draft: Draft) => {
    try {
      const read = readDraft(column, draft, grid);
      setTyped({ draft, value: read });
      onChange(read);
    } catch (error) {
      setTyped({ draft, value, error: draft === "-" || draft === "…" ? undefined : messageOf(error) });
    }
  };
  const draft = own ? own.draft : draftOf(column, value, grid);
  return (
    <div className="lg-operand">
      {type === "text" || type === "other" ? (
        <input
          className="lg-input"
          dir="auto"
          autoFocus={autoFocus}
          aria-label={label}
          placeholder={label}
          value={draft ?? ""}
          onChange={(event) => change(event.target.value)}
        />
      ) : (
        <ValueInput
          column={column}
          draft={draft}
          autoFocus={autoFocus}
          aria-label={label}
          placeholder={label}
          aria-invalid={!!own?.error}
          onChange={change}
        />
      )}
      <ErrorText>{own?.error}</ErrorText>
    </div>
  );
}

interface RangeProps {
  column: GridColumn;
  range: Value[];
  onChange(range: Value[]): void;
}

export function RangeEnds({ column, range: [low = null, high = null], onChange }: RangeProps) {
  const { t } = useGrid();
  return (
    <div className="lg-line lg-ends">
      <Operand column={column} label={t("from")} value={low} onChange={(value) => onChange([value, high])} />
      <Operand column={column} label={t("to")} value={high} onChange={(value) => onChange([low, value])} />
    </div>
  );
}

/** Two ends, under a histogram for numbers and over presets for days. */
export function Range(props: RangeProps) {
  const { t } = useGrid();
  const { column, range, onChange } = props;
  return (
    <>
      {isNumber(column) && <Histogram {...props} />}
      <RangeEnds {...props} />
      {hasDay(column) && (
        <div className="lg-pairs">
          {DATE_PRESETS.map(([name, days]) => (
            <Button
              key={name}
              aria-pressed={same(days, range)}
              onPress={() => onChange(same(days, range) ? [] : [...days])}
            >
              {t(name)}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

/** A click takes one bar, and a drag several. The inputs below do the same from the keyboard. */
function Histogram({ column, range: [low = null, high = null], onChange }: RangeProps) {
  const { client, table, matching, format } = useGrid();
  const { value } = useAnswer(JSON.stringify([column.name, matching]), (signal) =>
    client.values(table.name, { column: column.name, query: matching }, signal),
  );
  const [origin, setOrigin] = useState(0);
  const bars = value?.histogram ?? [];
  const tallest = Math.max(1, ...bars.map(({ count }) => count));
  const pick = (a: number, b: number) =>
    onChange([bars[Math.min(a, b)]?.from ?? null, bars[Math.max(a, b)]?.to ?? null]);
  const isBelow = (a: Value, b: Value) => a === null || b === null || compareNumbers(String(a), String(b)) < 0;
  return (
    <div aria-hidden dir="ltr">
      <div className="lg-histogram">
        {bars.map(({ from, to, count }, index) => (
          <div
            key={String(from)}
            title={`${format.text(column, from)} – ${format.text(column, to)}: ${format.count(count)}`}
            data-on={(isBelow(low, to) && isBelow(from, high)) || undefined}
            onPointerDown={() => {
              setOrigin(index);
              pick(index, index);
            }}
            onPointerEnter={(event) => event.buttons === 1 && pick(origin, index)}
          >
            <span style={{ height: `${count && Math.max(4, (100 * count) / tallest)}%` }} />
          </div>
        ))}
      </div>
      <div className="lg-line lg-axis">
        {[value?.min, value?.max].map(
          (end, index) => end != null && <small key={index ? "max" : "min"}>{format.text(column, end)}</small>,
        )}
      </div>
    </div>
  );
}
