import { useState } from "react";
import type { Cells, Row } from "../../client/index.js";
import { useGrid } from "../context.js";
import { useLive } from "../live/LiveProvider.js";
import { NO_SELECTION } from "../state/state.js";
import { Field, Select } from "../ui/controls.js";
import { FormDialog } from "../ui/overlays.js";
import { DraftField } from "./RowSheet.js";
import { type Draft, readDraft } from "./ValueInput.js";
import { useWrites } from "./writes.js";

/** The count on screen is the one that is sent, and the server changes that many rows or none. */
function useBulk() {
  const { client, table, state, matching } = useGrid();
  const writes = useWrites();
  const count = useLive().data?.selection?.count ?? 0;
  const { selection } = state;
  const apply = (change: { set: Cells } | { delete: true }) =>
    writes.run("ids" in selection ? [...selection.ids] : [], () =>
      client.bulk(table.name, { query: matching, selection, expectCount: count, ...change }),
    );
  return { count, apply };
}

export function BulkDelete() {
  const { update, close, notify, t } = useGrid();
  const { count, apply } = useBulk();
  const submit = async () => {
    const done = await apply({ delete: true });
    update({ selection: NO_SELECTION });
    notify(t("deletedRows", { count: done.count }));
    close();
  };
  return (
    <FormDialog
      title={t("deleteRows", { count })}
      action={t("delete")}
      danger
      disabled={count === 0}
      onSubmit={submit}
      onClose={close}
    >
      <p>{t("cannotUndo")}</p>
    </FormDialog>
  );
}

export function BulkEdit() {
  const grid = useGrid();
  const { layout, table, close, notify, t } = grid;
  const { count, apply } = useBulk();
  const columns = layout.ordered.filter(({ can }) => can.edit);
  const first = columns.find((column) => !table.key.includes(column.name)) ?? columns[0];
  const [{ name, draft }, setChange] = useState<{ name?: string; draft: Draft }>({ name: first?.name, draft: null });
  const column = grid.column(name);
  if (!column) return null;
  const submit = async () => {
    const done = await apply({ set: { [column.name]: readDraft(column, draft, grid) } });
    notify(t("changedRows", { count: done.count }));
    close();
  };
  return (
    <FormDialog
      title={t("editRows", { count })}
      action={t("apply")}
      disabled={count === 0}
      onSubmit={submit}
      onClose={close}
    >
      <Field label={t("column")}>
        <Select
          autoFocus
          value={name}
          options={columns.map((other) => [other.name, other.label])}
          onChange={(chosen) => setChange({ name: chosen, draft: null })}
        />
      </Field>
      <DraftField key={name} column={column} draft={draft} onChange={(next) => setChange({ name, draft: next })} />
    </FormDialog>
  );
}

export function DeleteRow({ row }: { row: Row }) {
  const { client, table, close, notify, t } = useGrid();
  const writes = useWrites();
  const submit = async () => {
    const { count } = await writes.run([row.id], () => client.delete(table.name, row.id));
    notify(t("deletedRows", { count }));
    close();
  };
  return (
    <FormDialog title={t("deleteRow", { id: row.id })} action={t("delete")} danger onSubmit={submit} onClose={close}>
      <p>{t("cannotUndo")}</p>
    </FormDialog>
  );
}
