import { useState } from "react";
import { LivegridError, type Row } from "../../../client/index.js";
import { own, sleep } from "../../../common/collections.js";
import { computedAt } from "../../../common/i18n/explain.js";
import { Button, Check, ErrorText, Field } from "../../../common/ui/controls.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { SegmentedControl } from "../../../common/ui/SegmentedControl.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";
import { OWN_TITLE } from "../../core/columns/expressions.js";
import { type Grid, useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { ValueView } from "../cells/ValueView.js";
import { FormulaBox } from "./FormulaBox.js";
import { LookUpForm, type Proposal, RollUpForm } from "./linkForms.js";
import { removeColumn, saveColumn, withColumn } from "./saveColumn.js";

const TYPING_MS = 200;
const PREVIEW_ROWS = 5;
const REVEAL_MS = 100;

const ignore = () => {};

type Kind = "lookUp" | "rollUp" | "formula";

/** Adds a computed column, or edits one. Each kind comes down to an expression, which the server previews. */
export function ColumnDialog({ column: old }: { column?: GridColumn }) {
  const grid = useGrid();
  const { table, features, scroller, close, rtl, explain, t } = grid;
  const has = (kind: string) => !old && table.links?.some((link) => link.kind === kind);
  const kinds: Kind[] = [
    ...(has("one") ? ["lookUp" as const] : []),
    ...(has("many") ? ["rollUp" as const] : []),
    "formula",
  ];
  const [kind, setKind] = useState(kinds[0] ?? "formula");
  // A form stays mounted behind "Edit as a formula", so that going back finds its choices.
  const [form, setForm] = useState(kind);
  const initial = { name: old?.name ?? t("formula"), expression: old?.computed ?? old?.expression ?? "" };
  const [proposal, setProposal] = useState<Proposal>(initial);
  const [written, setWritten] = useState<string>();
  const [typedName, setTypedName] = useState(old?.name);
  const [shared, setShared] = useState(!!old?.expression);
  const expression = kind === "formula" ? (written ?? proposal.expression) : proposal.expression;
  const name = (typedName ?? freeName(grid, proposal.name)).trim();
  const taken = name !== old?.name && (!!grid.column(name) || name === OWN_TITLE);

  // A column in the settings cannot be defined again by a query, so its new formula is tried under another name.
  const tried = name && !taken && !old?.expression ? name : freeName(grid, "preview");
  const check = async (signal?: AbortSignal) => {
    const computed = {
      ...withColumn(grid, old?.expression ? undefined : old, tried, expression),
      [OWN_TITLE]: table.title ?? "''",
    };
    const query = { computed, columns: [OWN_TITLE, tried], timeZone: grid.format.timeZone, limit: PREVIEW_ROWS };
    const { rows, types } = await grid.client.query(table.name, query, signal);
    return { rows: rows as Row[], name: tried, expression, type: own(types, tried) ?? "other" };
  };
  const preview = useAsync(JSON.stringify([tried, expression]), async (signal) => {
    if (kind === "formula") await sleep(TYPING_MS);
    return expression.trim() && !signal.aborted ? check(signal) : undefined;
  });
  const error = preview.current ? preview.error : undefined;
  const position = error instanceof LivegridError && computedAt(error) === tried ? (error.position ?? 0) : undefined;

  // Only "Edit as a formula" takes a look-up or a roll-up along.
  const changeKind = (next: Kind) => {
    setProposal(initial);
    setKind(next);
    setForm(next);
  };

  const propose = kind === form ? setProposal : ignore;

  const submit = async () => {
    await saveColumn(grid, old, { name, expression, shared, type: (await check()).type });
    close();
    if (!old)
      setTimeout(() => scroller.current?.scrollBy({ left: scroller.current.scrollWidth * (rtl ? -1 : 1) }), REVEAL_MS);
  };

  return (
    <FormDialog
      className="lg-column-dialog"
      title={t(old ? "editColumn" : "addColumn")}
      action={t(old ? "save" : "add")}
      disabled={!name || taken || !expression.trim() || !!error}
      dirty={!!written?.trim()}
      onSubmit={submit}
      onClose={close}
    >
      {kinds.length > 1 && (
        <SegmentedControl<Kind> label={t(`${kind}Hint`)} value={kind} options={kinds} onChange={changeKind} />
      )}
      {form !== "formula" && (
        <div hidden={kind !== form}>
          {form === "lookUp" ? <LookUpForm onChange={propose} /> : <RollUpForm onChange={propose} />}
        </div>
      )}
      {kind === "formula" ? (
        <FormulaBox
          text={expression}
          faultAt={position}
          error={error ? explain(error) : undefined}
          except={old?.name}
          autoFocus={kinds.length === 1}
          onChange={setWritten}
        />
      ) : (
        <div className="lg-line">
          <code className="lg-spacer" dir="ltr">
            {expression}
          </code>
          <Button
            className="lg-accent"
            onPress={() => {
              setWritten(undefined);
              setKind("formula");
            }}
          >
            {t("editAsFormula")}
          </Button>
        </div>
      )}
      {kind !== "formula" && <ErrorText>{error ? explain(error) : undefined}</ErrorText>}
      <Field label={t("name")}>
        <input
          className="lg-input"
          dir="auto"
          readOnly={!!old?.expression}
          aria-invalid={taken}
          value={typedName ?? name}
          onChange={(event) => setTypedName(event.target.value)}
        />
      </Field>
      <ErrorText>{taken ? t("nameTaken") : undefined}</ErrorText>
      <div className="lg-column-preview">{preview.value && <Preview {...preview.value} label={name} />}</div>
      {features.settings && (
        <Check checked={shared} disabled={!!old?.expression} onChange={setShared}>
          {t("saveForEveryone")}
        </Check>
      )}
      {features.settings && !old?.expression && <small>{t("whereColumnIsKept")}</small>}
    </FormDialog>
  );
}

function freeName({ column }: Grid, wanted: string): string {
  let name = wanted;
  for (let copy = 2; column(name); copy++) name = `${wanted} ${copy}`;
  return name;
}

interface PreviewProps extends Pick<GridColumn, "name" | "type" | "label"> {
  expression: string;
  rows: Row[];
}

function Preview({ rows, name, type, label, expression }: PreviewProps) {
  const { table, columnsOf, t } = useGrid();
  const column = columnsOf(table, { [name]: expression }, { [name]: type }).find((other) => other.name === name);
  return (
    <table className="lg-plain-table" aria-label={t("preview")}>
      <thead>
        <tr>
          <th>{t("row")}</th>
          <th>
            <bdi>{label}</bdi> <small>{type}</small>
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id}>
            <th scope="row">
              <bdi>{String(cellOf(row, { name: OWN_TITLE }) || row.id)}</bdi>
            </th>
            <td>{column && <ValueView column={column} value={cellOf(row, column)} />}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function RemoveColumn({ column }: { column: GridColumn }) {
  const grid = useGrid();
  const { close, t } = grid;
  return (
    <FormDialog
      title={t("removeColumnNamed", { name: column.label })}
      action={t("removeColumn")}
      danger
      onSubmit={() => removeColumn(grid, column).then(close)}
      onClose={close}
    >
      <code dir="ltr">{column.computed ?? column.expression}</code>
      <p>{t(column.expression ? "removesForEveryone" : "removesOnlyFormula")}</p>
    </FormDialog>
  );
}
