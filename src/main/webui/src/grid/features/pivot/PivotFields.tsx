import { Download, GripVertical, X } from "lucide-react";
import type { KeyboardEvent, PointerEvent } from "react";
import { same } from "../../../common/collections.js";
import { Button, Check, IconButton, Select } from "../../../common/ui/controls.js";
import { startDrag } from "../../../common/ui/drag.js";
import type { GridColumn } from "../../core/columns/column.js";
import { PeriodSelect, sourceKeys, useSourceLabel } from "../../core/columns/PeriodSelect.js";
import { useGrid } from "../../core/context.js";
import { Menu } from "../../core/overlays/overlays.js";
import { MOST_PIVOTED } from "../../core/state/sanitize.js";
import type { Measure, PivotState } from "../../core/state/state.js";
import { ExportItems } from "../export/ExportItems.js";
import { dimensionsOf, figuresOf, greatestFirst, ROW_COUNT, usualMeasure } from "../summary/measures.js";
import { usualSplit } from "../summary/suggest.js";

const ZONES = ["rows", "columns", "values"] as const;

type Zone = (typeof ZONES)[number];
type Item = string | Measure;

interface Place {
  zone: Zone;
  index: number;
}

const nameOf = (item: Item) => (typeof item === "string" ? item : item.column);

/** The pivot's rows, columns and values. A field gets there by a zone's list, by dragging, or by arrows on its handle. */
export function PivotFields({ pivot }: { pivot: PivotState }) {
  const grid = useGrid();
  const { column, update, features, announce, show, t } = grid;
  const labelOf = useSourceLabel();
  const fields = dimensionsOf(grid);
  const itemsOf = (zone: Zone): Item[] => pivot[zone];

  /** What a field is in a zone. A date that is there already comes by another period. */
  const itemFor = (field: GridColumn, zone: Zone): Item => {
    if (zone === "values") {
      const measures = [
        usualMeasure(field, grid),
        ...figuresOf(field).map((aggregate) => ({ column: field.name, aggregate })),
      ];
      return (
        measures.find((measure) => !pivot.values.some((other) => same(other, measure))) ?? usualMeasure(field, grid)
      );
    }
    const splits = [usualSplit(field), ...(field.periods ?? []).map(({ name }) => name)];
    return splits.find((name) => ![...pivot.rows, ...pivot.columns].includes(name)) ?? usualSplit(field);
  };

  /** Puts an item before the one at a place, and takes it from wherever else it is. */
  const put = (item: Item, { zone, index }: Place, old: Item = item) => {
    const isOther = (other: Item) => !same(other, item) && !same(other, old);
    const kept = (items: Item[]) => items.filter(isOther);
    const placed = [...kept(itemsOf(zone).slice(0, index)), item, ...kept(itemsOf(zone).slice(index))];
    if (placed.length > MOST_PIVOTED[zone]) return grid.notify(t("zoneFull", { count: MOST_PIVOTED[zone] }));
    update({
      pivot: {
        ...Object.fromEntries(ZONES.map((other) => [other, kept(itemsOf(other))])),
        [zone]: placed,
      } as unknown as PivotState,
    });
  };
  const move = (item: Item, to: Place) => {
    const field = column(nameOf(item));
    if ((typeof item === "string") === (to.zone !== "values")) put(item, to);
    else if (field) put(itemFor((field.period && column(field.source)) || field, to.zone), to, item);
  };

  const drag = (event: PointerEvent, label: string, drop: (place: Place) => void) =>
    startDrag(event, {
      kind: "pivot",
      label,
      axis: "y",
      onDrop: (key = "", after) => {
        const [zone, index] = key.split(":") as [Zone, string | undefined];
        drop({ zone, index: index === undefined ? pivot[zone].length : Number(index) + Number(after) });
      },
    });

  const step = (event: KeyboardEvent<HTMLElement>, item: Item, label: string, { zone, index }: Place) => {
    const down = event.key === "ArrowDown";
    if (!down && event.key !== "ArrowUp") return;
    event.preventDefault();
    const within = (down ? index + 1 : index - 1) in pivot[zone];
    // Past its zone's end, a row becomes a column, and a column a row.
    const crosses = !within && zone === (down ? "rows" : "columns");
    if (!within && !crosses) return;
    const to: Place = within
      ? { zone, index: down ? index + 1 : index - 1 }
      : down
        ? { zone: "columns", index: 0 }
        : { zone: "rows", index: pivot.rows.length };
    move(item, { ...to, index: to.index + Number(within && down) });
    announce(`${t(`pivot.${to.zone}`)}: ${t("movedTo", { name: label, position: to.index + 1 })}`);
    const panel = event.currentTarget.closest(".lg-pivot-fields");
    requestAnimationFrame(() =>
      panel?.querySelector<HTMLElement>(`[data-key="${to.zone}:${to.index}"] .lg-grip`)?.focus(),
    );
  };

  const line = (item: Item, key: string | undefined, place: Place) => {
    const name = nameOf(item);
    const label = name === undefined ? t("rowCount") : labelOf(name);
    const measured = typeof item === "string" ? undefined : column(name);
    const remove = () => update({ pivot: { ...pivot, [place.zone]: itemsOf(place.zone).toSpliced(place.index, 1) } });
    return (
      <li key={key} data-drop="pivot" data-key={`${place.zone}:${place.index}`}>
        <button
          type="button"
          className="lg-pivot-handle lg-grip"
          aria-label={t("reorder", { name: label })}
          onKeyDown={(event) => step(event, item, label, place)}
          onPointerDown={(event) => drag(event, label, (to) => move(item, to))}
        >
          <GripVertical />
          <bdi className="lg-text">{label}</bdi>
        </button>
        {typeof item === "string" && <PeriodSelect name={item} onChange={(next) => put(next, place, item)} />}
        {typeof item !== "string" && measured && (
          <Select
            aria-label={t("totalOf", { name: label })}
            value={item.aggregate}
            options={[...new Set([...figuresOf(measured), item.aggregate])].map((aggregate) => [
              aggregate,
              t(aggregate),
            ])}
            onChange={(aggregate) => put({ ...item, aggregate }, place, item)}
          />
        )}
        <IconButton icon={X} label={t("remove", { name: label })} onPress={remove} />
      </li>
    );
  };

  const openExport = (anchor: Element) =>
    show(
      <Menu anchor={anchor} label={t("export")} placement="bottom end">
        <ExportItems />
      </Menu>,
    );

  return (
    <section className="lg-pivot-fields" aria-label={t("pivotFields")}>
      {ZONES.map((zone) => {
        const keys = sourceKeys(
          itemsOf(zone).map((item) => nameOf(item) ?? ""),
          column,
        );
        const end = { zone, index: pivot[zone].length };
        const counts = zone === "values" ? [["count" as const, t("rowCount")] as const] : [];
        return (
          <div key={zone} className="lg-pivot-zone" data-drop="pivot" data-key={zone}>
            <strong>{t(`pivot.${zone}`)}</strong>
            <ul className="lg-sortable" aria-label={t(`pivot.${zone}`)}>
              {itemsOf(zone).map((item, index) => line(item, keys[index], { zone, index }))}
            </ul>
            <Select<GridColumn | "count" | undefined>
              aria-label={t("addTo", { name: t(`pivot.${zone}`) })}
              disabled={end.index >= MOST_PIVOTED[zone]}
              value={undefined}
              options={[[undefined, t("addField")], ...counts, ...fields.map((field) => [field, field.label] as const)]}
              onChange={(field) => field && put(field === "count" ? ROW_COUNT : itemFor(field, zone), end)}
            />
            {zone === "rows" && <RowOrder pivot={pivot} />}
          </div>
        );
      })}
      {features.export && (
        <Button look="outline" icon={Download} aria-haspopup="menu" onPress={(event) => openExport(event.target)}>
          {t("export")}
        </Button>
      )}
      {/* The lists above do the same by keyboard and by touch. */}
      <div className="lg-pivot-palette" aria-hidden>
        <small>{t("dragFields")}</small>
        {fields.map((field) => (
          <bdi
            key={field.name}
            className="lg-text lg-grip"
            onPointerDown={(event) => drag(event, field.label, (to) => put(itemFor(field, to.zone), to))}
          >
            {field.label}
          </bdi>
        ))}
      </div>
    </section>
  );
}

function RowOrder({ pivot: { rows, values } }: { pivot: PivotState }) {
  const { state, update, features, t } = useGrid();
  const [by] = rows;
  if (by === undefined || !features.sort) return null;
  const plain = state.sort.filter(({ aggregate }) => !aggregate);
  const order = (on: boolean) => update({ sort: on ? [greatestFirst(values[0] ?? ROW_COUNT, by), ...plain] : plain });
  return (
    <Check checked={plain.length < state.sort.length} onChange={order}>
      {t("greatestFirst")}
    </Check>
  );
}
