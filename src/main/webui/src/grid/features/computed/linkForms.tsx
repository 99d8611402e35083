import { useEffect, useState } from "react";
import type { Column, Link, Table } from "../../../client/index.js";
import { ErrorText, Field, Select } from "../../../common/ui/controls.js";
import { isIdentifier, isNumber } from "../../core/columns/column.js";
import { quoteName } from "../../core/columns/expressions.js";
import { useGrid } from "../../core/context.js";
import { useDescription } from "../../core/useDescription.js";
import { linkName } from "./completions.js";

const DEEPEST = 3;
const FUNCTIONS = ["count", "sum", "mean", "min", "max", "uniqueCount", "unique"] as const;

/** An expression, and a name that suits it. */
export interface Proposal {
  name: string;
  expression: string;
}

type Props = { onChange(proposal: Proposal): void };

const linksOf = (table: Table | undefined, kind: Link["kind"]) =>
  table?.links?.filter((link) => link.kind === kind) ?? [];

/** `customer_id` is the customer. */
const stem = ({ name }: { name: string }) => name.replace(/(.)(?:[_ ]id|Id|ID)$/, "$1");

function useProposal(onChange: Props["onChange"], name: string, expression: string): void {
  useEffect(() => onChange({ name, expression }), [onChange, name, expression]);
}

/** A column of a parent, or of its parents in turn. */
export function LookUpForm({ onChange }: Props) {
  const { table, t } = useGrid();
  const links = linksOf(table, "one");
  const [path, setPath] = useState(links.slice(0, 1));
  const [chosen, setChosen] = useState<string>();
  const last = path.at(-1);
  const { described: far, problem } = useDescription(last?.table);
  const columns = far?.columns ?? [];
  // The key and the title are in the foreign key's cell already.
  const isNew = ({ name }: Column) => !far?.key.includes(name) && !far?.title?.includes(name);
  const column = columns.find(({ name }) => name === chosen) ?? columns.find(isNew) ?? columns[0];
  const onward = path.length < DEEPEST ? linksOf(far, "one") : [];

  const steps = [...path, ...(column ? [column] : [])].map(({ name }) => quoteName(name)).join(".");
  // A foreign key is looked up as it is shown.
  const titled = onward.some(({ name }) => name === column?.name);
  useProposal(
    onChange,
    last && column ? `${stem(last)} ${stem(column)}` : "",
    column ? (titled ? `title(${steps})` : steps) : "",
  );

  const through = (link: Link) => `${link.name} → ${link.table}`;
  const follow = (next: Link[]) => {
    setPath(next);
    setChosen(undefined);
  };
  const deeper = path.length > 1 ? [[path, path.map(through).join(" → ")] as const] : [];
  return (
    <div className="lg-form">
      <Field label={t("throughLink")}>
        <Select<Link | Link[] | undefined>
          value={path.length > 1 ? path : last}
          options={[...links.map((link) => [link, through(link)] as const), ...deeper]}
          onChange={(link) => link && follow([link].flat())}
        />
      </Field>
      <Field label={t("column")}>
        <Select<Column | Link | undefined>
          value={column}
          options={[
            ...columns.map((other) => [other, far?.settings.columns?.[other.name]?.label ?? other.name] as const),
            ...onward.map((link) => [link, `${through(link)}…`] as const),
          ]}
          onChange={(next) => (next && "kind" in next ? follow([...path, next]) : setChosen(next?.name))}
        />
      </Field>
      <ErrorText>{problem}</ErrorText>
    </div>
  );
}

/** A figure of the rows that point to each row. */
export function RollUpForm({ onChange }: Props) {
  const { table, t } = useGrid();
  const links = linksOf(table, "many");
  const [link, setLink] = useState(links[0]);
  const [kind, setKind] = useState<(typeof FUNCTIONS)[number]>("count");
  const [chosen, setChosen] = useState<{ column?: string; factor?: string }>({});
  const { described: far, problem } = useDescription(link?.table);

  const adds = kind === "sum" || kind === "mean";
  const others = far?.columns.filter(({ name }) => !link?.references.includes(name)) ?? [];
  const amounts = others.filter((other) => isNumber(other) && !isIdentifier(other, far?.key ?? []));
  const offered = adds
    ? [...amounts, ...others.filter((other) => isNumber(other) && !amounts.includes(other))]
    : others;
  const column = offered.find(({ name }) => name === chosen.column) ?? offered[0];
  const factor = adds ? amounts.find(({ name }) => name === chosen.factor) : undefined;

  const rows = link ? linkName(link, table) : "";
  const term = ({ name }: Column) => {
    const path = `${quoteName(rows)}.${quoteName(name)}`;
    return !adds && linksOf(far, "one").some((parent) => parent.name === name) ? `title(${path})` : path;
  };
  const terms = [column, factor].filter((part) => part !== undefined);
  const argument = kind === "count" ? quoteName(rows) : terms.map(term).join(" * ");
  const subject = kind === "count" ? rows : terms.map(stem).join(" × ");
  useProposal(onChange, t("measureOf", { aggregate: t(kind), name: subject }), argument && `${kind}(${argument})`);

  const option = ({ name }: Column) => [name, far?.settings.columns?.[name]?.label ?? name] as const;
  return (
    <div className="lg-form">
      <Field label={t("relatedRows")}>
        <Select value={link} options={links.map((other) => [other, linkName(other, table)])} onChange={setLink} />
      </Field>
      <Field label={t("calculate")}>
        <Select value={kind} options={FUNCTIONS.map((other) => [other, t(other)])} onChange={setKind} />
      </Field>
      {kind !== "count" && (
        <Field label={t("column")}>
          <Select
            value={column?.name}
            options={offered.map(option)}
            onChange={(name) => setChosen({ ...chosen, column: name })}
          />
        </Field>
      )}
      {adds && amounts.length > 1 && (
        <Field label={t("multipliedBy")}>
          <Select
            value={factor?.name}
            options={[[undefined, t("none")], ...amounts.map(option)]}
            onChange={(name) => setChosen({ ...chosen, factor: name })}
          />
        </Field>
      )}
      <ErrorText>{problem}</ErrorText>
    </div>
  );
}
