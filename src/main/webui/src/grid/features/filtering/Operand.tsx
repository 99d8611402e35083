import { useState } from "react";
import type { Query, Value } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { Button, ErrorText } from "../../../common/ui/controls.js";
import { type GridColumn, hasDay, isNumber, isTimestamp } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { hasPicker } from "../editing/PickerButton.js";
import { type Draft, draftOf, readDraft, ValueInput } from "../editing/ValueInput.js";
import { DATE_PRESETS } from "./conditions.js";
import { Histogram } from "./Histogram.js";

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
      setTyped({ draft, value, error: grid.explain(error) });
    }
  };
  const draft = own ? own.draft : draftOf(column, value, grid);
  // A half-typed date or a lone minus is not an error until the user leaves the field.
  const [left, setLeft] = useState(false);
  const error = left || !(hasPicker(column) || draft === "-") ? own?.error : undefined;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the control inside
    <div className="lg-operand" onFocus={() => setLeft(false)} onBlur={() => setLeft(true)}>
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
          aria-invalid={!!error}
          onChange={change}
        />
      )}
      <ErrorText>{error}</ErrorText>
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

/** The inputs for a range, with a histogram for numbers and presets for dates. */
export function Range({ within, ...props }: RangeProps & { within: Query }) {
  const { t } = useGrid();
  const { column, range, onChange } = props;
  return (
    <>
      {isNumber(column) && <Histogram {...props} within={within} />}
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
