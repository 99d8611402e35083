import type { Row } from "../../../client/index.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";

const WEB_ADDRESS = /^(https?:\/\/|www\.)[^\s/]+\S*$/i;
const EMAIL_ADDRESS = /^[^\s@:/]+@[\p{L}\d-]+(\.[\p{L}\d-]+)*\.\p{L}{2,}$/u;
const LONGEST_ADDRESS = 2000;
const SCHEMES = ["http:", "https:", "mailto:"];

/** The URL if it is http(s), mailto or relative. It is judged by the browser's own parser, which skips odd spaces. */
function safeUrl(url: string): string | undefined {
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

/** Whether URLs and e-mail addresses in a column become links. An explicit format in the settings turns that off. */
export const detectsLinks = ({ type, settings }: GridColumn) => type === "text" && !settings.format && !settings.link;

/** Where a click on the cell leads. */
export function linkOf(column: GridColumn, row: Row): string | undefined {
  const value = cellOf(row, column);
  if (value === null || value === "") return undefined;
  if (column.settings.link) return fillUrl(column.settings.link, row);
  if (column.format.kind === "link") return safeUrl(String(value));
  if (column.format.kind === "email") return mailTo(String(value));
  if (!detectsLinks(column) || typeof value !== "string" || value.length > LONGEST_ADDRESS) return undefined;
  if (WEB_ADDRESS.test(value)) return safeUrl(value.replace(/^www\./i, "https://$&"));
  return value.includes("@") && EMAIL_ADDRESS.test(value) ? mailTo(value) : undefined;
}

const mailTo = (address: string) => `mailto:${encodeURIComponent(address).replaceAll("%40", "@")}`;

export function imageOf(column: GridColumn, row: Row): string | undefined {
  const value = cellOf(row, column);
  if (value === null) return undefined;
  return column.format.url ? fillUrl(column.format.url, row) : safeUrl(String(value));
}
