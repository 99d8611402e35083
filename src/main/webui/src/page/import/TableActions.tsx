import { Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import type { LivegridClient } from "../../client/index.js";
import { Field, IconButton } from "../../common/ui/controls.js";
import { useUi } from "../../common/ui/UiRoot.js";
import { FormDialog } from "../../grid/core/overlays/overlays.js";
import { useImportText } from "./strings.js";

interface Props {
  client: LivegridClient;
  table: string;
  onRenamed(table: string): void;
  onDropped(): void;
}

/** Renames and drops a table that an import made. */
export function TableActions({ client, table, onRenamed, onDropped }: Props) {
  const { t, notify } = useUi();
  const text = useImportText();
  const [form, setForm] = useState<"rename" | "drop">();
  const [typed, setTyped] = useState("");

  const ask = (next: typeof form) => {
    setTyped(next === "rename" ? table : "");
    setForm(next);
  };
  const rename = async () => {
    const done = await client.renameTable(table, typed.trim());
    setForm(undefined);
    notify(text("renamed", { name: done.table }));
    onRenamed(done.table);
  };
  const drop = async () => {
    const done = await client.dropTable(table, typed);
    setForm(undefined);
    notify(text("dropped", { name: table, count: done.rowCount ?? 0 }));
    onDropped();
  };
  const field = (label: string) => (
    <Field label={label}>
      <input
        className="lg-input"
        dir="auto"
        autoFocus={form === "rename"}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
    </Field>
  );
  return (
    <>
      <IconButton icon={Pencil} label={text("renameTable")} onPress={() => ask("rename")} />
      <IconButton icon={Trash2} label={text("dropTable")} onPress={() => ask("drop")} />
      {form === "rename" && (
        <FormDialog
          title={text("renameTable")}
          action={text("rename")}
          disabled={[table, ""].includes(typed.trim())}
          onSubmit={rename}
          onClose={() => setForm(undefined)}
        >
          {field(t("name"))}
          <p className="lg-hint">{text("renameHint")}</p>
        </FormDialog>
      )}
      {form === "drop" && (
        <FormDialog
          danger
          title={text("dropNamed", { name: table })}
          action={text("dropTable")}
          disabled={typed !== table}
          onSubmit={drop}
          onClose={() => setForm(undefined)}
        >
          <p>{text("dropHint")}</p>
          {field(text("confirmName"))}
        </FormDialog>
      )}
    </>
  );
}
