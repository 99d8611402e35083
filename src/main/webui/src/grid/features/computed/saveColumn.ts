import type { ColumnType, Computed, TableSettings } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { type GridColumn, isInFamily } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { repairs } from "../../core/state/sanitize.js";
import type { GridState } from "../../core/state/state.js";
import { namesIn } from "../filtering/conditions.js";
import { renameColumn } from "./renameColumn.js";

export interface Definition {
  name: string;
  expression: string;
  type: ColumnType;
  /** Whether it goes into the table's settings, for everyone. */
  shared: boolean;
}

const without = <T>(record: Record<string, T> | undefined, name: string | undefined) =>
  Object.fromEntries(Object.entries(record ?? {}).filter(([other]) => other !== name));

/** The user's computed columns with this one in place of `old`. */
export function withColumn({ state }: Grid, old: GridColumn | undefined, name: string, expression: string): Computed {
  const entries = Object.entries(state.computed ?? {}).map(([other, text]) => [
    other === old?.name ? name : other,
    text,
  ]);
  return { ...Object.fromEntries(entries), [name]: expression };
}

/** Adds a computed column, or replaces `old` with it. */
export async function saveColumn(grid: Grid, old: GridColumn | undefined, definition: Definition): Promise<void> {
  const { name, expression, type, shared } = definition;
  const own = withColumn(grid, old, name, expression);
  let state: GridState = {
    ...(old ? renameColumn(grid.state, old.name, name) : grid.state),
    computed: shared ? without(own, name) : own,
  };
  if (old && old.type !== type) {
    // Conditions and totals that fitted the old type would be refused.
    const renamed = { ...old, name, periods: undefined };
    const filters = state.filters.filter(({ filter }) => !namesIn(filter).some((other) => isInFamily(renamed, other)));
    state = { ...state, filters, footers: without(state.footers, name) };
  }
  const table = shared
    ? await changeSettings(grid, (settings) => ({
        ...settings,
        computed: { ...settings.computed, [name]: expression },
      }))
    : grid.table;
  adopt(grid, state, grid.columnsOf(table, state.computed, { [name]: type }));
}

export async function removeColumn(grid: Grid, { name, expression }: GridColumn): Promise<void> {
  const state = { ...grid.state, computed: without(grid.state.computed, name) };
  // The server refuses this if another formula needs the column.
  if (!expression) await grid.client.query(grid.table.name, { computed: state.computed, limit: 0 });
  const table = expression
    ? await changeSettings(grid, (settings) => ({
        ...settings,
        computed: without(settings.computed, name),
        columns: settings.columns && without(settings.columns, name),
        columnOrder: settings.columnOrder?.filter((other) => other !== name),
      }))
    : grid.table;
  adopt(grid, state, grid.columnsOf(table, state.computed));
}

/** Starts from the settings as they are now, which another admin may have changed. */
async function changeSettings(
  { client, table, setTable, props, t }: Grid,
  change: (settings: TableSettings) => TableSettings,
) {
  const { settings, settingsNotes = [] } = await client.table(table.name);
  // The description lacks the parts that the notes tell of, and those would be lost for good.
  if (settingsNotes.length > 0) throw new Error(t("settingsLeftOut"));
  await client.saveSettings(table.name, change(settings));
  const described = await client.table(table.name);
  setTable(described);
  props.onSettingsChange?.(described);
  return described;
}

function adopt({ state: before, update }: Grid, state: GridState, columns: GridColumn[]): void {
  const after = Object.entries({ ...state, ...repairs(state, columns) });
  update(Object.fromEntries(after.filter(([key, value]) => !same(value, before[key as keyof GridState]))));
}
