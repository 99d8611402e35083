import { useEffect, useId, useRef, useState } from "react";
import type { ImportRequest, LivegridClient, Table } from "../../client/index.js";
import { ErrorText, Field, Select } from "../../common/ui/controls.js";
import { useAsync, useDebounced } from "../../common/ui/hooks.js";
import { useUi } from "../../common/ui/UiRoot.js";
import { FormDialog } from "../../grid/core/overlays/overlays.js";
import { type ColumnEdit, type ColumnEdits, columnOptions, PreviewTable } from "./PreviewTable.js";
import { ReadingFields } from "./ReadingFields.js";
import { useImportText } from "./strings.js";

const MODES = ["append", "upsert", "replace"] as const;
/** The options after which a file may have other columns. */
const LAYOUT = ["sheet", "header", "delimiter", "encoding"];
const NO_EDITS: ColumnEdits = new Map();
/** How a note ends when it names an option of the API for which the dialog has a control. */
const ADVICE = / [A-Z][^."]*, give (encoding|header|footer|types|without=(nulls|amounts|shortYears))(=\w+)?\.$/;

interface Props {
  client: LivegridClient;
  file: File;
  tables: Table[];
  current: string | undefined;
  /** Only an admin can create a table. Others can import into the tables that they may write. */
  admin: boolean;
  onDone(table: string): void;
  onClose(): void;
}

function freeName(file: File, tables: Table[]): string {
  const stem =
    file.name
      .replace(/\.[^.]*(\.gz|\.zip)?$/i, "")
      .replace(/[^\p{L}\p{N}]+/gu, "_")
      .toLowerCase()
      .slice(0, 28) || "table";
  let name = stem;
  for (let copy = 2; tables.some((table) => table.name === name); copy++) name = `${stem}_${copy}`;
  return name;
}

export function ImportDialog({ client, file, tables, current, admin, onDone, onClose }: Props) {
  const { t, notify, explain } = useUi();
  const text = useImportText();
  const id = useId();
  const writable = tables.filter((table) => table.writable).map((table) => table.name);
  const [options, setOptions] = useState<ImportRequest>(() => ({
    table: admin ? freeName(file, tables) : (writable.find((other) => other === current) ?? writable[0] ?? ""),
  }));
  const [name, setName] = useState(options.table);
  const [progress, setProgress] = useState<number>();
  const upload = useRef<AbortController>(undefined);
  useEffect(() => () => upload.current?.abort(), []);
  const set = (change: Partial<ImportRequest>) => setOptions((old) => ({ ...old, ...change }));
  const rename = useDebounced((table: string) => set({ table }), 500);
  const [edits, setEdits] = useState(NO_EDITS);
  const [applied, setApplied] = useState(NO_EDITS);
  const apply = useDebounced(setApplied, 500);
  const edit = (column: string, change: ColumnEdit) => {
    const next = new Map(edits).set(column, { ...edits.get(column), ...change });
    setEdits(next);
    apply.call(next);
  };
  const setReading = (change: Partial<ImportRequest>) => {
    if (LAYOUT.some((key) => key in change)) {
      apply.cancel();
      setEdits(NO_EDITS);
      setApplied(NO_EDITS);
    }
    set(change);
  };
  const exists = tables.some((table) => table.name === options.table);
  const request = exists
    ? {
        ...options,
        mode: options.mode ?? "append",
        key: options.mode === "upsert" ? options.key : undefined,
        names: columnOptions(applied).names,
      }
    : { ...options, mode: undefined, key: undefined, ...columnOptions(applied) };

  const preview = useAsync(JSON.stringify(request), async (signal) => ({
    applied,
    imported: await client.import(file, { ...request, preview: true }, { signal, onProgress: setProgress }),
  }));
  // The last preview stays after an error, so that the name or type that caused it can be put right.
  const [shown, setShown] = useState(preview.value);
  if (preview.value && preview.value !== shown) setShown(preview.value);
  const [sending, setSending] = useState(false);
  /** How many rows a replacement would delete, while the user is being asked about it. */
  const [doomed, setDoomed] = useState<number>();
  const askFirst = async () => setDoomed((await client.query(options.table, { limit: 0 })).total);
  const submit = async () => {
    upload.current = new AbortController();
    setSending(true);
    setProgress(0);
    try {
      const done = await client.import(file, request, { signal: upload.current.signal, onProgress: setProgress });
      notify(t("importedRows", { count: done.rowCount }));
      onDone(done.table);
    } finally {
      setSending(false);
    }
  };
  const value = preview.value?.imported;
  const keyChoices = shown?.imported.columns.map((column) => column.name).filter((column) => column !== "_row") ?? [];
  const ready = preview.current && value && name === options.table && edits === applied;
  return (
    <FormDialog
      shape="wide"
      title={t("importNamed", { name: file.name })}
      action={shown ? t("importRows", { count: shown.imported.rowCount }) : t("importFile")}
      disabled={!ready}
      onSubmit={request.mode === "replace" ? askFirst : submit}
      onClose={onClose}
    >
      <div className="lg-form lg-import-options">
        <Field label={t("table")}>
          {admin ? (
            <input
              className="lg-input"
              dir="auto"
              list={id}
              aria-describedby={`${id}-hint`}
              value={name}
              onChange={({ target }) => {
                setName(target.value);
                rename.call(target.value);
              }}
            />
          ) : (
            <Select
              value={name}
              options={writable.map((other) => [other, other])}
              onChange={(table) => {
                setName(table);
                set({ table });
              }}
            />
          )}
        </Field>
        {exists && (
          <Field label={t("tableExists")}>
            <Select
              value={request.mode}
              options={MODES.filter((mode) => admin || mode !== "replace").map((mode) => [mode, t(mode)])}
              onChange={(mode) => set({ mode })}
            />
          </Field>
        )}
        {request.mode === "upsert" && (
          <Field label={text("matchBy")}>
            <Select<string | undefined>
              value={options.key}
              options={[[undefined, text("ownKey")], ...keyChoices.map((column) => [column, column] as const)]}
              onChange={(key) => set({ key })}
            />
          </Field>
        )}
        <ReadingFields
          options={options}
          sheets={shown?.imported.sheets ?? []}
          workbook={/\.xlsx$/i.test(file.name)}
          existing={exists}
          onChange={setReading}
        />
      </div>
      <datalist id={id}>
        {writable.map((other) => (
          <option key={other} value={other} />
        ))}
      </datalist>
      <p id={`${id}-hint`} className="lg-hint">
        {request.mode === "append" ? text("appendHint") : !exists && text("tableHint")}
      </p>
      {(sending || !preview.current) && (
        <progress aria-label={t("uploading")} value={progress === 1 ? undefined : progress} />
      )}
      <ErrorText>{preview.error ? explain(preview.error) : undefined}</ErrorText>
      {!!value?.notes.length && (
        <ul className="lg-import-notes">
          {value.notes.map((note) => (
            <li key={note} dir="auto">
              {note.replace(ADVICE, "")}
            </li>
          ))}
        </ul>
      )}
      {shown && (
        <PreviewTable
          preview={shown.imported}
          applied={shown.applied}
          edits={!exists || preview.error || edits.size > 0 ? edits : undefined}
          existing={exists}
          onEdit={edit}
        />
      )}
      {doomed !== undefined && (
        <FormDialog
          danger
          title={text("replaceNamed", { name: options.table })}
          action={text("replaceRows")}
          onSubmit={submit}
          onClose={() => {
            upload.current?.abort();
            setDoomed(undefined);
          }}
        >
          <p>{text("replaceHint", { count: doomed })}</p>
        </FormDialog>
      )}
    </FormDialog>
  );
}
