import { useState } from "react";
import type { View } from "../../../client/index.js";
import { Check, Field } from "../../../common/ui/controls.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { viewOfState } from "../../core/state/savedView.js";

/** Saves the state as a new view, or renames and shares one. */
export function ViewDialog({ view }: { view?: View }) {
  const grid = useGrid();
  const { client, table, views, setViews, openView, close, t } = grid;
  const [name, setName] = useState(view?.name ?? "");
  const [shared, setShared] = useState(view?.visibility === "shared");
  const submit = async () => {
    const fields = { name: name.trim(), visibility: shared ? ("shared" as const) : ("private" as const) };
    if (view) {
      const saved = await client.updateView(table.name, view.id, fields);
      setViews(views.map((other) => (other.id === view.id ? saved : other)));
    } else {
      const saved = await client.createView(table.name, { ...fields, ...viewOfState(grid) });
      setViews([...views, saved]);
      openView(saved.id, true);
    }
    close();
  };
  return (
    <FormDialog
      title={t(view ? "renameOrShare" : "saveView")}
      action={t("save")}
      disabled={!name.trim()}
      onSubmit={submit}
      onClose={close}
    >
      <Field label={t("name")}>
        <input
          className="lg-input"
          autoFocus
          dir="auto"
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
      </Field>
      <Check checked={shared} disabled={view?.builtIn} onChange={setShared}>
        {t("shareView")}
      </Check>
    </FormDialog>
  );
}

export function DeleteView({ view }: { view: View }) {
  const { client, table, views, setViews, openView, close, t } = useGrid();
  const submit = async () => {
    await client.deleteView(table.name, view.id);
    setViews(views.filter(({ id }) => id !== view.id));
    openView(null);
    close();
  };
  return (
    <FormDialog
      title={t("deleteView", { name: view.name })}
      action={t("delete")}
      danger
      onSubmit={submit}
      onClose={close}
    >
      <p>{t("cannotUndo")}</p>
    </FormDialog>
  );
}
