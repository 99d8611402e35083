import type { Link, Table } from "../../../client/index.js";
import { fold } from "../../../common/foldText.js";
import { quoteName } from "../../core/columns/expressions.js";

const MOST_COMPLETIONS = 8;

/** The functions of an expression, with what each takes. */
const FUNCTIONS: Record<string, string> = {
  title: "link",
  count: "link",
  sum: "link.x",
  mean: "link.x",
  min: "link.x",
  max: "link.x",
  unique: "link.x",
  uniqueCount: "link.x",
  round: "x, places",
  abs: "x",
  floor: "x",
  ceil: "x",
  greatest: "x, y, …",
  least: "x, y, …",
  coalesce: "x, y, …",
  nullif: "x, y",
  concat_ws: "separator, x, …",
  lower: "text",
  upper: "text",
  length: "text",
  trim: "text",
  left: "text, n",
  right: "text, n",
  replace: "text, from, to",
  split_part: "text, separator, n",
  date_trunc: "'month', date",
  extract: "year FROM date",
};

const NAME = String.raw`"(?:[^"]|"")*"|[\p{L}_][\p{L}\p{N}_]*`;
const TOKENS = new RegExp(
  String.raw`'(?:[^']|'')*'?|\d[\w.]*|::\w*|(?<path>(?:(?:${NAME})\.)*)(?<last>(?:${NAME})(?!")|"[^"]*$|(?<=\.))`,
  "gu",
);

export interface Completion {
  label: string;
  hint: string;
  /** What replaces the name that is being typed. */
  text: string;
}

/** The name that ends at the caret: the links before it, what is typed of it, and where that starts. */
export interface Typed {
  path: string[];
  start: string;
  from: number;
}

const unquote = (name: string) => (name.startsWith('"') ? name.replace(/^"|"$/g, "").replaceAll('""', '"') : name);

/** Undefined inside a text, a number or a cast. */
export function typedAt(text: string, caret: number): Typed | undefined {
  const token = [...text.slice(0, caret).matchAll(TOKENS)].find((found) => found.index + found[0].length === caret);
  if (!token) return { path: [], start: "", from: caret };
  const { path = "", last } = token.groups ?? {};
  if (last === undefined) return undefined;
  return {
    path: (path.match(new RegExp(NAME, "gu")) ?? []).map(unquote),
    start: unquote(last),
    from: caret - last.length,
  };
}

/** A many link goes by its table's name, where that is enough. */
export function linkName(link: Link, { links = [], columns }: Table): string {
  const rivals = links.filter(
    (other) => other !== link && ((other.kind === "many" && other.table === link.table) || other.name === link.table),
  );
  return link.kind === "many" && rivals.length === 0 && !columns.some(({ name }) => name === link.table)
    ? link.table
    : link.name;
}

/** The names that fit what is typed: those that start with it first. `computed` are the user's own columns. */
export async function completionsOf(
  { path, start }: Typed,
  home: Table,
  computed: { name: string; type: string }[],
  describe: (name: string) => Promise<Table>,
): Promise<Completion[]> {
  let table = home;
  for (const step of path) {
    const link = table.links?.find((other) => other.name === step || linkName(other, table) === step);
    if (!link) return [];
    table = await describe(link.table);
  }
  const atHome = path.length === 0;
  const links = (table.links ?? []).filter(({ kind }) => atHome || kind === "one");
  const all: Completion[] = [
    ...[...table.columns, ...(atHome ? computed : [])].map(({ name, type }) => ({
      label: name,
      hint: type,
      text: quoteName(name),
    })),
    ...links.map((link) => {
      const name = linkName(link, table);
      return { label: `${name}.`, hint: `→ ${link.table}`, text: `${quoteName(name)}.` };
    }),
    ...Object.entries(atHome ? FUNCTIONS : {}).map(([name, takes]) => ({
      label: name,
      hint: `(${takes})`,
      text: `${name}(`,
    })),
  ];
  const placeOf = ({ label }: Completion) => fold(label).indexOf(fold(start));
  return [...all.filter((one) => placeOf(one) === 0), ...all.filter((one) => placeOf(one) > 0)].slice(
    0,
    start ? MOST_COMPLETIONS : undefined,
  );
}
