import type { Filter, Query, Row, Value } from "../../../client/index.js";
import { chunks, grouped } from "../../../common/collections.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";
import { OWN_TITLE, quoteName } from "../../core/columns/expressions.js";
import type { Grid } from "../../core/context.js";
import { describeTable } from "../../core/describeTable.js";
import { ROWS_A_REQUEST } from "../../core/readRows.js";
import { fromText } from "../../core/values/text.js";

export const MOST_OFFERED = 8;
const TITLES_A_REQUEST = 2000;
const LOWER_TITLE = "lower(title())";

/** A row that a foreign key can point to. */
export interface Parent {
  value: Value;
  title: string;
}

/** The expression for a parent's title, in its own table. */
async function titleOf(grid: Grid, { link }: GridColumn): Promise<string> {
  return (link && (await describeTable(grid, link.table)).title) || `${quoteName(link?.references[0] ?? "")}::text`;
}

/** Reads the parents of a foreign key that pass a filter, which may name `OWN_TITLE`. */
async function readParents(grid: Grid, column: GridColumn, query: Query, signal?: AbortSignal) {
  const { link } = column;
  const [key] = link?.references ?? [];
  if (!link || key === undefined) return { parents: [], more: false };
  const title = await titleOf(grid, column);
  const { rows, total } = await grid.client.query(
    link.table,
    {
      ...query,
      computed: { [OWN_TITLE]: title, ...query.computed },
      filter: { and: [{ column: key, op: "isNotEmpty" }, ...(query.filter ? [query.filter] : [])] },
      columns: [key, OWN_TITLE],
      timeZone: grid.format.timeZone,
    },
    signal,
  );
  const parents = (rows as Row[]).map((row): Parent => {
    const value = cellOf(row, { name: key });
    return { value, title: String(cellOf(row, { name: OWN_TITLE }) || value) };
  });
  return { parents, more: total > rows.length };
}

function asKey({ format }: Grid, column: GridColumn, text: string): Value {
  try {
    return fromText(column, text, format);
  } catch {
    return null;
  }
}

function withKeys(grid: Grid, column: GridColumn, texts: string[]): Filter {
  const keys = texts.map((text) => asKey(grid, column, text)).filter((key) => key !== null);
  return { column: column.link?.references[0] ?? "", op: "in", value: keys };
}

/** Of parents with the text as their title, whatever its case, those that it names. Without any, the one with that key. */
function namedBy(text: string, alike: Parent[], keyed: Parent | undefined): Parent[] {
  const exact = alike.filter((parent) => parent.title.trim() === text);
  return exact.length > 0 ? exact : alike.length > 0 || !keyed ? alike : [keyed];
}

const plainTitle = ({ title }: Parent) => title.trim().toLowerCase();

/**
 * The first few parents for what is typed: those that it names, those whose title starts with it, and then those that
 * hold all its words. It is `ambiguous` if it names several.
 */
export async function searchParents(grid: Grid, column: GridColumn, typed: string, signal?: AbortSignal) {
  const text = typed.trim();
  const read = (filter?: Filter) =>
    readParents(grid, column, { filter, sort: [{ id: OWN_TITLE }], limit: MOST_OFFERED }, signal);
  if (!text) return { ...(await read()), ambiguous: false };
  const starts: Filter = { column: OWN_TITLE, op: "startsWith", value: text };
  const words = text.split(/\s+/).map((value): Filter => ({ column: OWN_TITLE, op: "contains", value }));
  const [keyed, best] = await Promise.all([read(withKeys(grid, column, [text])), read(starts)]);
  const rest = best.more ? best : await read({ and: [...words, { not: starts }] });
  const alike = best.parents.filter((parent) => plainTitle(parent) === text.toLowerCase());
  const named = namedBy(text, alike, keyed.parents[0]);
  const found = [...named, ...keyed.parents, ...best.parents, ...rest.parents];
  const parents = [...new Map(found.map((parent) => [String(parent.value), parent])).values()];
  const more = rest.more || parents.length > MOST_OFFERED;
  return { parents: parents.slice(0, MOST_OFFERED), more, ambiguous: named.length > 1 };
}

/**
 * Looks up pasted texts as titles, or else as keys. The function that it gives throws for a text that names no row, or
 * several. Case counts only where it tells rows apart.
 */
export async function lookUpParents(grid: Grid, column: GridColumn, texts: string[]) {
  const title = await titleOf(grid, column);
  const read = async (some: string[]): Promise<Parent[]> => {
    const titled: Filter = { column: LOWER_TITLE, op: "in", value: some.map((text) => text.toLowerCase()) };
    const { parents, more } = await readParents(grid, column, {
      computed: { [LOWER_TITLE]: `lower(trim(${title}))` },
      filter: { or: [titled, withKeys(grid, column, some)] },
      limit: ROWS_A_REQUEST,
    });
    // A title that very many rows share must not crowd out the others.
    if (!more || some.length === 1) return parents;
    return (await Promise.all(chunks(some, Math.ceil(some.length / 2)).map(read))).flat();
  };
  const byKey = new Map<string, Parent>();
  for (const some of chunks([...new Set(texts.map((text) => text.trim()))].filter(Boolean), TITLES_A_REQUEST))
    for (const parent of await read(some)) byKey.set(String(parent.value), parent);
  const byTitle = grouped(byKey.values(), plainTitle);

  return (typed: string): Value => {
    const text = typed.trim();
    const alike = byTitle.get(text.toLowerCase()) ?? [];
    const [found, second] = namedBy(text, alike, byKey.get(String(asKey(grid, column, text))));
    if (found && !second) return found.value;
    throw new Error(grid.t(second ? "severalParents" : "noParent", { text, table: column.link?.table ?? "" }));
  };
}

/** The parent for text that was typed and not picked: the one of that name, or else the only one that it could mean. */
export async function parentTyped(grid: Grid, column: GridColumn, text: string): Promise<Value> {
  const named = await lookUpParents(grid, column, [text]);
  try {
    return named(text);
  } catch (error) {
    const [only, second] = (await searchParents(grid, column, text)).parents;
    if (only && !second) return only.value;
    throw second ? new Error(grid.t("severalParents", { text, table: column.link?.table ?? "" })) : error;
  }
}
