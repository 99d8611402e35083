import { useState } from "react";
import type { ColumnSettings, Format, FormatKind } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { Check, Field, Select } from "../../../common/ui/controls.js";
import { aggregatesOf, type GridColumn, hasDay, isNumber, isText, isTimestamp } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";

const PERMISSIONS = [
  "sortable",
  "filterable",
  "groupable",
  "editable",
  "hideable",
  "resizable",
  "movable",
  "pinnable",
] as const;

function kindsOf(column: GridColumn): FormatKind[] {
  const usual: FormatKind[] = ["text", "badge", "image"];
  if (isNumber(column)) return ["number", "currency", "percent", ...usual];
  if (isTimestamp(column)) return ["datetime", "date", "time", "relative", ...usual];
  if (isText(column)) return ["email", "link", "country", ...usual];
  const own = { date: ["date", "relative"], time: ["time"], boolean: ["boolean"], list: ["list", "country"] } as const;
  return [...(own[column.type as keyof typeof own] ?? ["country" as const]), ...usual];
}

export function TextSetting({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string | number | undefined;
  onChange(value: string | undefined): void;
}) {
  return (
    <Field label={label}>
      <input
        className="lg-input"
        dir="auto"
        value={value ?? ""}
        onChange={(event) => onChange(event.target.value || undefined)}
      />
    </Field>
  );
}

export function ColumnSettingsForm({
  all,
  onChange,
}: {
  all: Record<string, ColumnSettings>;
  onChange(all: Record<string, ColumnSettings>): void;
}) {
  const { columns, t } = useGrid();
  const [column, setColumn] = useState(columns[0]);
  if (!column) return null;
  const settings = own(all, column.name) ?? {};
  const { format } = settings;
  const set = (change: Partial<ColumnSettings>) => onChange({ ...all, [column.name]: { ...settings, ...change } });
  const setFormat = (change: Partial<Format>) => format && set({ format: { ...format, ...change } });
  const count = (text: string | undefined) => (text && /^\d+$/.test(text) ? Number(text) : undefined);
  const kind = format?.kind ?? "text";
  return (
    <div className="lg-form">
      <Field label={t("column")}>
        <Select
          value={column}
          options={columns.filter(({ display }) => !display).map((other) => [other, other.name])}
          onChange={setColumn}
        />
      </Field>
      <TextSetting label={t("label")} value={settings.label} onChange={(label) => set({ label })} />
      <Field label={t("format")}>
        <Select<FormatKind | undefined>
          value={format?.kind}
          options={[
            [undefined, t("default")],
            ...kindsOf(column).map((other) => [other, t(`format.${other}`)] as const),
          ]}
          onChange={(chosen) =>
            set({ format: chosen && { kind: chosen, currency: chosen === "currency" ? "USD" : undefined } })
          }
        />
      </Field>
      {kind === "currency" && (
        <TextSetting
          label={t("currencyCode")}
          value={format?.currency}
          onChange={(currency) => setFormat({ currency: currency?.toUpperCase() })}
        />
      )}
      {["number", "currency", "percent"].includes(kind) && (
        <TextSetting
          label={t("decimals")}
          value={format?.decimals}
          onChange={(text) => setFormat({ decimals: count(text) })}
        />
      )}
      {["date", "time", "datetime"].includes(kind) && (hasDay(column) || column.type === "time") && (
        <TextSetting label={t("pattern")} value={format?.pattern} onChange={(pattern) => setFormat({ pattern })} />
      )}
      <Field label={t("total")}>
        <Select
          value={settings.footer}
          options={[[undefined, t("none")], ...aggregatesOf(column).map((other) => [other, t(other)] as const)]}
          onChange={(footer) => set({ footer })}
        />
      </Field>
      <TextSetting label={t("width")} value={settings.width} onChange={(text) => set({ width: count(text) })} />
      <TextSetting
        label={t("headerGroup")}
        value={[settings.group ?? []].flat().join("/")}
        onChange={(text) => set({ group: text?.split("/") })}
      />
      <TextSetting label={t("linkTemplate")} value={settings.link} onChange={(link) => set({ link })} />
      <div className="lg-flags">
        <Check checked={!!settings.hidden} onChange={(on) => set({ hidden: on || undefined })}>
          {t("hidden")}
        </Check>
        {column.type === "boolean" && (
          <Check checked={!!settings.confirmToggle} onChange={(on) => set({ confirmToggle: on || undefined })}>
            {t("confirmToggle")}
          </Check>
        )}
        {PERMISSIONS.map((flag) => (
          <Check
            key={flag}
            checked={settings[flag] !== false}
            onChange={(on) => set({ [flag]: on ? undefined : false })}
          >
            {t(flag)}
          </Check>
        ))}
      </div>
    </div>
  );
}
