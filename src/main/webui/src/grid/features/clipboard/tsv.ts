/**
 * Text that a spreadsheet would run as a formula (CSV injection). Leading apostrophes match too, so that escaping is
 * reversible.
 */
const FORMULA = /^'*[=+\-@\t\r]/;

export const escapeFormula = (text: string) => (FORMULA.test(text) ? `'${text}` : text);
export const unescapeFormula = (text: string) => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);

export function writeTsv(rows: string[][]): string {
  const field = (text: string) => (/[\t\r\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const text = rows.map((row) => row.map(field).join("\t")).join("\n");
  // An empty last row needs a further line break, or it would be read as the end of the row before.
  return text.endsWith("\n") ? `${text}\n` : text;
}

/** Reads what spreadsheets put on the clipboard. A quote that does not enclose a whole field is an ordinary character. */
export function readTsv(text: string): string[][] {
  const rows: string[][] = [];
  let row: string[] = [];
  for (const [, quoted, plain = "", end] of text
    .replace(/\r?\n$/, "")
    .matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/gy)) {
    row.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "\t") continue;
    rows.push(row);
    row = [];
    if (!end) break;
  }
  return rows;
}
