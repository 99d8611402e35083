import type { ColumnType, Imported } from "../../client/index.js";
import { Select } from "../../common/ui/controls.js";
import { useUi } from "../../common/ui/UiRoot.js";
import { cellOf } from "../../grid/core/columns/column.js";
import { useImportText } from "./strings.js";

const TYPES: ColumnType[] = [
  ...(["text", "integer", "bigint", "decimal", "float", "boolean"] as const),
  ...(["date", "time", "localTimestamp", "timestamp", "list", "other"] as const),
];

export interface ColumnEdit {
  name?: string;
  type?: ColumnType;
}

/** By the name that the file gives a column. */
export type ColumnEdits = ReadonlyMap<string, ColumnEdit>;

interface Props {
  preview: Imported;
  /** The edits that the preview was made with. */
  applied: ColumnEdits;
  /** Undefined if there is nothing to put right. */
  edits: ColumnEdits | undefined;
  /** Whether the rows go into a table that exists, whose types stay as they are. */
  existing: boolean;
  onEdit(column: string, edit: ColumnEdit): void;
}

export function PreviewTable({ preview, applied, edits, existing, onEdit }: Props) {
  const { t } = useUi();
  const text = useImportText();
  const labelOf = (type: ColumnType) =>
    type === "bigint" || type === "localTimestamp" || type === "timestamp" || type === "other" ? text(type) : type;
  const columns = preview.columns
    .filter(({ name }) => name !== "_row")
    .map((column) => ({
      ...column,
      source: [...applied].find(([, { name }]) => name?.trim() === column.name)?.[0] ?? column.name,
    }));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls by keyboard
    <section className="lg-import-preview" tabIndex={0} aria-label={t("preview")}>
      <table className="lg-plain-table">
        <thead>
          <tr>
            {columns.map(({ name, type, source }) => (
              <th key={source}>
                {edits ? (
                  <div className="lg-import-column">
                    <input
                      className="lg-input"
                      dir="auto"
                      aria-label={text("nameOf", { name: source })}
                      placeholder={source}
                      value={edits.get(source)?.name ?? source}
                      onChange={({ target }) => onEdit(source, { name: target.value })}
                    />
                    {!existing && (
                      <Select<ColumnType | undefined>
                        aria-label={text("typeOf", { name: source })}
                        value={edits.get(source)?.type}
                        options={[
                          [
                            undefined,
                            applied.get(source)?.type ? t("detect") : text("detected", { type: labelOf(type) }),
                          ],
                          ...TYPES.map((other): [ColumnType, string] => [other, labelOf(other)]),
                        ]}
                        onChange={(chosen) => onEdit(source, { type: chosen })}
                      />
                    )}
                  </div>
                ) : (
                  <>
                    <bdi>{name}</bdi> <small>{type}</small>
                  </>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {preview.rows?.map((row) => (
            <tr key={row.id}>
              {columns.map((column) => (
                <td key={column.source} dir="auto">
                  {cellOf(row, column)?.toString() ?? <span className="lg-null">{t("null")}</span>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

/** The edits as an import's options, in which types go by the new names. */
export function columnOptions(edits: ColumnEdits): { names?: string; types?: string } {
  const all = [...edits].map(([source, { name, type }]) => ({ source, name: name?.trim() || source, type }));
  const json = (pairs: unknown[][]) => (pairs.length ? JSON.stringify(Object.fromEntries(pairs)) : undefined);
  return {
    names: json(all.filter(({ source, name }) => source !== name).map(({ source, name }) => [source, name])),
    types: json(all.filter(({ type }) => type).map(({ name, type }) => [name, type])),
  };
}
