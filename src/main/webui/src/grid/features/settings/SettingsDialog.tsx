import { useState } from "react";
import type { TableSettings } from "../../../client/index.js";
import { Field, Select } from "../../../common/ui/controls.js";
import { SegmentedControl } from "../../../common/ui/SegmentedControl.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { ColumnSettingsForm, TextSetting } from "./ColumnSettingsForm.js";

/** Forms for the usual settings, and JSON for all of them. The server checks either. */
export function SettingsDialog() {
  const { client, table, setTable, props, close, t } = useGrid();
  const [tab, setTab] = useState<"table" | "columns" | "json">("table");
  const [json, setJson] = useState(() => JSON.stringify(table.settings, null, 2));
  const settings = parse(json);
  const set = (change: Partial<TableSettings>) => setJson(JSON.stringify({ ...settings, ...change }, null, 2));
  const submit = async () => {
    await client.saveSettings(table.name, JSON.parse(json));
    const described = await client.table(table.name);
    setTable(described);
    props.onSettingsChange?.(described);
    close();
  };
  const columnChoice = (label: string, value: string | undefined, onChange: (name: string | undefined) => void) => (
    <Field label={label}>
      <Select
        value={value}
        options={[[undefined, t("none")], ...table.columns.map(({ name }) => [name, name] as const)]}
        onChange={onChange}
      />
    </Field>
  );
  return (
    <FormDialog shape="wide" title={t("tableSettings")} action={t("save")} onSubmit={submit} onClose={close}>
      {!!table.settingsNotes?.length && (
        <p className="lg-error" role="note" dir="auto">
          {t("savingDrops")} {table.settingsNotes.join(" ")}
        </p>
      )}
      <SegmentedControl
        label={t("settingsHint")}
        value={tab}
        options={["table", "columns", "json"]}
        onChange={(next) => settings && setTab(next)}
      />
      {tab === "table" && settings && (
        <div className="lg-form">
          <TextSetting label={t("label")} value={settings.label} onChange={(label) => set({ label })} />
          <TextSetting
            label={t("description")}
            value={settings.description}
            onChange={(description) => set({ description })}
          />
          <SegmentedControl
            label={t("layout")}
            value={settings.display ?? "table"}
            options={["table", "cards", "masonry"]}
            onChange={(display) => set({ display })}
          />
          <SegmentedControl
            label={t("density")}
            value={settings.density ?? "normal"}
            options={["compact", "normal", "comfortable"]}
            onChange={(density) => set({ density })}
          />
          {columnChoice(t("parentColumn"), settings.parentColumn, (parentColumn) => set({ parentColumn }))}
          {columnChoice(t("orderColumn"), settings.orderColumn, (orderColumn) => set({ orderColumn }))}
          {columnChoice(t("cardTitle"), settings.cards?.title, (title) => set({ cards: { ...settings.cards, title } }))}
          {columnChoice(t("cardImage"), settings.cards?.image, (image) => set({ cards: { ...settings.cards, image } }))}
        </div>
      )}
      {tab === "columns" && settings && (
        <ColumnSettingsForm all={settings.columns ?? {}} onChange={(columns) => set({ columns })} />
      )}
      {tab === "json" && (
        <textarea
          className="lg-input lg-code"
          dir="ltr"
          spellCheck={false}
          aria-label={t("json")}
          aria-invalid={!settings}
          value={json}
          onChange={(event) => setJson(event.target.value)}
        />
      )}
    </FormDialog>
  );
}

function parse(json: string): TableSettings | undefined {
  try {
    const value = JSON.parse(json);
    return typeof value === "object" && value && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
