import type { Row } from "../../../client/index.js";
import { ErrorText } from "../../../common/ui/controls.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { ROWS_A_REQUEST } from "../../core/readRows.js";
import { type Effect, findDependents, manyLinks, referenced } from "./findDependents.js";

const EFFECTS: Effect[] = ["blocks", "cascade", "setNull", "setDefault", "orphans"];

/** Says what blocks a delete of `count` rows, and what it cascades to. */
export function Dependents({ read, count }: { read(columns: string[]): Promise<Row[]>; count: number }) {
  const grid = useGrid();
  const { table, explain, t } = grid;
  const linked = manyLinks(table).length > 0;
  const { value, error } = useAsync(String(count), async () =>
    linked ? findDependents(grid, (await read(referenced(table))).slice(0, ROWS_A_REQUEST)) : undefined,
  );
  if (!linked) return null;
  const partial = value?.partial || count > ROWS_A_REQUEST;
  return (
    <div className="lg-dependents" role="status">
      {error ? <ErrorText>{explain(error)}</ErrorText> : !value && <p className="lg-hint">{t("checkingLinks")}</p>}
      {EFFECTS.map((effect) => {
        const found = value?.found.filter((dependent) => dependent.effect === effect) ?? [];
        return (
          found.length > 0 && (
            <div key={effect} className={effect === "blocks" ? "lg-error" : undefined}>
              <strong>{t(`delete.${effect}`)}</strong>
              <ul>
                {found.map((dependent) => (
                  <li key={dependent.table}>{t("rowsOf", { count: dependent.count, table: dependent.table })}</li>
                ))}
              </ul>
            </div>
          )
        );
      })}
      {value && partial && <p>{t("perhapsMore")}</p>}
    </div>
  );
}
