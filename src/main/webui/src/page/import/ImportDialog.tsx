import { useEffect, useRef, useState } from "react";
import type { ImportOptions, LivegridClient, Table } from "../../client/index.js";
import { ErrorText, Field, Select } from "../../common/ui/controls.js";
import { useAsync, useDebounced } from "../../common/ui/hooks.js";
import { useUi } from "../../common/ui/UiRoot.js";
import { cellOf } from "../../grid/core/columns/column.js";
import { FormDialog } from "../../grid/core/overlays/overlays.js";

const MODES = ["append", "upsert", "replace"] as const;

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
      .replace(/\.[^.]*$/, "")
      .replace(/[^\p{L}\p{N}]+/gu, "_")
      .toLowerCase()
      .slice(0, 28) || "table";
  let name = stem;
  for (let copy = 2; tables.some((table) => table.name === name); copy++) name = `${stem}_${copy}`;
  return name;
}

export function ImportDialog({ client, file, tables, current, admin, onDone, onClose }: Props) {
  const { t, notify, explain } = useUi();
  const writable = tables.filter((table) => table.writable).map((table) => table.name);
  const [options, setOptions] = useState<ImportOptions>(() => ({
    table: admin ? freeName(file, tables) : (writable.find((other) => other === current) ?? writable[0] ?? ""),
  }));
  const [name, setName] = useState(options.table);
  const [progress, setProgress] = useState<number>();
  const upload = useRef<AbortController>(undefined);
  useEffect(() => () => upload.current?.abort(), []);
  const set = (change: Partial<ImportOptions>) => setOptions((old) => ({ ...old, ...change }));
  const rename = useDebounced((table: string) => set({ table }), 500);
  const pickSheet = useDebounced((sheet: string) => set({ sheet: sheet || undefined }), 500);
  const exists = tables.some((table) => table.name === options.table);
  const request = { ...options, mode: exists ? (options.mode ?? "append") : undefined };

  const preview = useAsync(JSON.stringify(request), (signal) =>
    client.import(file, { ...request, preview: true }, { signal, onProgress: setProgress }),
  );
  const [sending, setSending] = useState(false);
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
  const choice = <Key extends "decimal" | "dateOrder" | "delimiter">(
    key: Key,
    choices: [ImportOptions[Key], string][],
  ) => (
    <Field label={t(key)}>
      <Select<ImportOptions[Key] | undefined>
        value={options[key]}
        options={[[undefined, t("detect")], ...choices]}
        onChange={(value) => set({ [key]: value })}
      />
    </Field>
  );
  const { value } = preview;
  const ready = preview.current && value && name === options.table;
  return (
    <FormDialog
      shape="wide"
      title={t("importNamed", { name: file.name })}
      action={value ? t("importRows", { count: value.rowCount }) : t("importFile")}
      disabled={!ready}
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="lg-form">
        <Field label={t("table")}>
          {admin ? (
            <input
              className="lg-input"
              dir="auto"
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
        {/\.xlsx$/i.test(file.name) ? (
          <Field label={t("sheet")}>
            <input className="lg-input" dir="auto" onChange={({ target }) => pickSheet.call(target.value)} />
          </Field>
        ) : (
          choice("delimiter", [
            ["comma", ","],
            ["semicolon", ";"],
            ["tab", "⇥"],
            ["pipe", "|"],
          ])
        )}
        {choice("decimal", [
          ["point", "1.5"],
          ["comma", "1,5"],
        ])}
        {choice("dateOrder", [
          ["dmy", "31/12/2026"],
          ["mdy", "12/31/2026"],
        ])}
      </div>
      {(sending || !preview.current) && (
        <progress aria-label={t("uploading")} value={progress === 1 ? undefined : progress} />
      )}
      <ErrorText>{preview.error ? explain(preview.error) : undefined}</ErrorText>
      {!!value?.notes.length && (
        <ul className="lg-import-notes">
          {value.notes.map((note) => (
            <li key={note} dir="auto">
              {note}
            </li>
          ))}
        </ul>
      )}
      {value && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls by keyboard
        <section className="lg-import-preview" tabIndex={0} aria-label={t("preview")}>
          <table className="lg-plain-table">
            <thead>
              <tr>
                {value.columns.map(({ name, type }) => (
                  <th key={name}>
                    <bdi>{name}</bdi> <small>{type}</small>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {value.rows?.map((row, index) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: the rows are not stored yet
                <tr key={index}>
                  {value.columns.map((column) => (
                    <td key={column.name}>
                      {cellOf(row, column)?.toString() ?? <span className="lg-null">{t("null")}</span>}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      )}
    </FormDialog>
  );
}
