import type { Row } from "../../client/index.js";
import { cellOf, type GridColumn } from "../columns/model.js";

const SCHEMES = ["http:", "https:", "mailto:"];

/** The URL if it is http(s), mailto or relative. It is judged by the browser's own parser, which skips odd spaces. */
export function safeUrl(url: string): string | undefined {
  try {
    return url.trim() && SCHEMES.includes(new URL(url, "https://relative.invalid/").protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

export function fillUrl(template: string, row: Row): string | undefined {
  const fill = (_: string, name: string) =>
    encodeURIComponent(
      String(name === "id" && !Object.hasOwn(row.data, name) ? row.id : (cellOf(row, { name }) ?? "")),
    );
  return safeUrl(template.replace(/\{([^{}]*)\}/g, fill));
}

/** Where a click on the cell leads. */
export function linkOf(column: GridColumn, row: Row): string | undefined {
  const value = cellOf(row, column);
  if (value === null || value === "") return undefined;
  if (column.settings.link) return fillUrl(column.settings.link, row);
  if (column.format.kind === "link") return safeUrl(String(value));
  if (column.format.kind === "email") return `mailto:${encodeURIComponent(String(value)).replaceAll("%40", "@")}`;
  return undefined;
}

export function imageOf(column: GridColumn, row: Row): string | undefined {
  const value = cellOf(row, column);
  if (value === null) return undefined;
  return column.format.url ? fillUrl(column.format.url, row) : safeUrl(String(value));
}
