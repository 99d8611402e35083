import { Ban, Braces } from "lucide-react";
import { useId, useState } from "react";
import type { Row } from "../../../client/index.js";
import { Button, ErrorText } from "../../../common/ui/controls.js";
import { cellOf, type GridColumn, isText } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { findJsonError, indentJson } from "../../core/values/json.js";
import { type Draft, draftOf, readDraft } from "./ValueInput.js";
import { useWrites } from "./WritesProvider.js";

const LONGEST_IN_CELL = 100;
const MOST_LINES_IN_CELL = 3;

export function isLong(column: GridColumn, draft: Draft): boolean {
  const text = draft ?? "";
  return (
    isText(column) && (!!column.json || text.length > LONGEST_IN_CELL || text.split("\n").length > MOST_LINES_IN_CELL)
  );
}

/** A dialog for long text and JSON. Enter breaks a line in it, and Ctrl+Enter saves. */
export function LargeEditor({ row, column, draft: first }: { row: Row; column: GridColumn; draft: Draft }) {
  const grid = useGrid();
  const { close, t } = grid;
  const writes = useWrites();
  const [draft, setDraft] = useState(first);
  const faultId = useId();
  const old = cellOf(row, column);
  const dirty = draft !== draftOf(column, old, grid);
  const fault = column.json && draft?.trim() ? findJsonError(draft) : undefined;

  const submit = async () => {
    if (dirty) {
      const set = { [column.name]: readDraft(column, draft, grid) };
      await writes.save([{ id: row.id, set, expect: { [column.name]: old } }]);
    }
    close();
  };

  const extra = (
    <>
      {column.json && (
        <Button icon={Braces} isDisabled={!draft || !!fault} onPress={() => setDraft(indentJson(draft ?? ""))}>
          {t("indent")}
        </Button>
      )}
      {column.nullable && (
        <Button icon={Ban} onPress={() => setDraft(null)}>
          {t("setNull")}
        </Button>
      )}
    </>
  );

  return (
    <FormDialog
      shape="wide"
      title={t("cellNamed", { name: column.label, id: row.id })}
      action={t("save")}
      disabled={!!fault}
      dirty={dirty}
      extra={extra}
      onSubmit={submit}
      onClose={close}
    >
      <textarea
        className={`lg-input ${column.json ? "lg-code" : "lg-prose"}`}
        autoFocus
        dir={column.json ? "ltr" : "auto"}
        spellCheck={!column.json}
        aria-label={column.label}
        aria-invalid={!!fault}
        aria-describedby={fault && faultId}
        placeholder={draft === null ? t("null") : undefined}
        value={draft ?? ""}
        onChange={(event) => setDraft(event.target.value)}
      />
      <div id={faultId}>
        <ErrorText>{fault && (fault.line ? t("notJsonAt", { line: fault.line }) : t("notJson"))}</ErrorText>
      </div>
    </FormDialog>
  );
}
