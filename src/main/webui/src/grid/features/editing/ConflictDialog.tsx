import type { Row, RowChange } from "../../../client/index.js";
import { own, same } from "../../../common/collections.js";
import { cellOf } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { ValueView } from "../cells/ValueView.js";

export interface Conflict {
  change: RowChange;
  current: Row;
  /** Called with the part of the change that is still to be saved. */
  settle(change: RowChange | undefined): void;
}

export function ConflictDialog({ change, current, settle }: Conflict) {
  const { columns, t } = useGrid();
  const written = columns.filter(({ name }) => Object.hasOwn(change.set, name));
  const disputed = written.filter((column) => !same(own(change.expect, column.name), cellOf(current, column)));
  const keep = (kept: typeof written) => {
    const set = Object.fromEntries(kept.map(({ name }) => [name, own(change.set, name) ?? null]));
    const expect = Object.fromEntries(kept.map((column) => [column.name, cellOf(current, column)]));
    settle(kept.length > 0 ? { id: change.id, set, expect } : undefined);
  };
  return (
    <FormDialog
      title={t("conflict")}
      action={t("useMine")}
      cancel={t("keepTheirs")}
      onSubmit={async () => keep(written)}
      onClose={() => keep(written.filter((column) => !disputed.includes(column)))}
    >
      <p>{t("conflictHint", { id: change.id })}</p>
      <table className="lg-plain-table">
        <thead>
          <tr>
            <th>{t("column")}</th>
            <th>{t("theirs")}</th>
            <th>{t("mine")}</th>
          </tr>
        </thead>
        <tbody>
          {disputed.map((column) => (
            <tr key={column.name}>
              <th scope="row">{column.label}</th>
              <td>
                <ValueView column={column} value={cellOf(current, column)} />
              </td>
              <td>
                <ValueView column={column} value={own(change.set, column.name) ?? null} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </FormDialog>
  );
}
