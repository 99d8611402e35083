import { Table2 } from "lucide-react";
import { Fragment, type KeyboardEvent, type MouseEvent, useEffect, useRef, useState } from "react";
import type { Table } from "../../client/index.js";
import { fold } from "../../common/foldText.js";
import { FindInput } from "../../common/ui/controls.js";
import { useUi } from "../../common/ui/UiRoot.js";

/** With more tables than this, the list has a search and is one tab stop. */
const FEW = 10;

export const tableLink = (table: string) => `?${new URLSearchParams({ table })}`;

interface Props {
  tables: Table[];
  current: string | undefined;
  onOpen(table: string): void;
}

/** A partition is seen through its table, so it is listed only while it is open. */
export function TableList({ tables, current, onOpen }: Props) {
  const { t } = useUi();
  const [text, setText] = useState("");
  const list = useRef<HTMLElement>(null);
  const listed = tables.filter(({ partitionOf, name }) => !partitionOf || name === current);
  const many = listed.length > FEW;
  const words = fold(text).split(/\s+/);
  const found = listed.filter(({ name, settings }) => {
    const names = fold(`${name} ${settings.label ?? ""}`);
    return words.every((word) => names.includes(word));
  });
  const stop = found.find(({ name }) => name === current) ?? found[0];

  // biome-ignore lint/correctness/useExhaustiveDependencies: the open table's link comes with the list
  useEffect(() => {
    list.current?.querySelector("[aria-current=page]")?.scrollIntoView({ block: "nearest" });
  }, [current, listed.length]);

  const follow = (event: MouseEvent, name: string) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onOpen(name);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const links = [...(list.current?.querySelectorAll("a") ?? [])];
    const at = links.indexOf(event.target as HTMLAnchorElement);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, ...(at >= 0 && { Home: 0, End: links.length - 1 }) }[event.key];
    const best = found.find(({ name }) => name === text) ?? found[0];
    if (to !== undefined) links[to]?.focus();
    else if (event.key === "Enter" && at < 0 && best) onOpen(best.name);
    else return;
    event.preventDefault();
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the search and the links inside
    <div className="lg-tables" onKeyDown={onKeyDown}>
      {many && <FindInput label={t("findTable")} text={text} onChange={setText} />}
      <nav ref={list} aria-label={t("tables")}>
        {found.map((table, index) => {
          const { name, settings } = table;
          const schema = many ? schemaOf(name) : "";
          return (
            <Fragment key={name}>
              {schema && schema !== schemaOf(found[index - 1]?.name ?? "") && (
                <small className="lg-text lg-schema" aria-hidden>
                  {schema}
                </small>
              )}
              <a
                className="lg-item"
                href={tableLink(name)}
                title={name}
                tabIndex={many && table !== stop ? -1 : undefined}
                aria-current={name === current && "page"}
                onClick={(event) => follow(event, name)}
              >
                <Table2 />
                <bdi className="lg-text">
                  {schema && !settings.label && <span className="lg-unseen">{schema}.</span>}
                  {settings.label ?? name.slice(schema ? schema.length + 1 : 0)}
                </bdi>
              </a>
            </Fragment>
          );
        })}
        {text && found.length === 0 && <p className="lg-hint lg-schema">{t("noSuchTable")}</p>}
      </nav>
    </div>
  );
}

const schemaOf = (name: string) => /^([^.]+)\../.exec(name)?.[1] ?? "";
