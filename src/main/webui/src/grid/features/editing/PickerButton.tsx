import { CalendarDays, Clock } from "lucide-react";
import { useState } from "react";
import { CellButton } from "../../../common/ui/controls.js";
import type { GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";

const PICKERS: Partial<Record<GridColumn["type"], string>> = {
  date: "date",
  time: "time",
  timestamp: "datetime-local",
  localTimestamp: "datetime-local",
};

export const hasPicker = ({ type }: GridColumn) => type in PICKERS;

/**
 * Opens the browser's date or time picker for a text input. The native input itself is hidden, because it takes keys
 * segment by segment and so misreads a date that is typed in one go.
 */
export function PickerButton({
  column,
  text,
  onPick,
}: {
  column: GridColumn;
  text: string;
  onPick(text: string): void;
}) {
  const { t } = useGrid();
  const [opened, setOpened] = useState(0);
  const label = t(column.type === "time" ? "pickTime" : "pickDate");
  const [open] = useState(() => (input: HTMLInputElement | null) => input?.showPicker());
  return (
    <>
      <CellButton
        icon={column.type === "time" ? Clock : CalendarDays}
        label={label}
        title={label}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => setOpened(opened + 1)}
      />
      {opened > 0 && (
        <input
          key={opened}
          ref={open}
          className="lg-picker"
          type={PICKERS[column.type]}
          tabIndex={-1}
          aria-hidden
          defaultValue={text.replace(" ", "T").replace(/\.\d+$/, "")}
          onChange={(event) => onPick(event.target.value.replace("T", " "))}
        />
      )}
    </>
  );
}
