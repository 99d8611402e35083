import { LivegridClient } from "./client/index.js";
import { en } from "./common/i18n/en.js";
import { createTranslator } from "./common/i18n/translate.js";
import { allColumns } from "./grid/core/columns/computedColumns.js";
import { ALL_FEATURES, type FirstAnswer, type LiveGridProps } from "./grid/core/props.js";
import { defaultState } from "./grid/core/state/defaults.js";
import { linesQuery, matchQuery, totalsQuery } from "./grid/core/state/query.js";
import { type ColumnsWith, stateOfView } from "./grid/core/state/savedView.js";
import type { GridState } from "./grid/core/state/state.js";
import { createFormatter } from "./grid/core/values/formatter.js";
import { toServerSearch } from "./grid/features/search/toServerSearch.js";

export type { FirstAnswer } from "./grid/core/props.js";

/** About a screen. The rest come with the subscription. */
const FIRST_ROWS = 40;

/** Fetches what a `LiveGrid` with these props shows first, for its `firstAnswer`. The result is plain JSON. */
export async function loadFirstAnswer(props: LiveGridProps): Promise<FirstAnswer> {
  const { extensions, displayColumns, locale = "en", timeZone = "UTC" } = props;
  const client = props.client ?? new LivegridClient({ url: props.url ?? "", token: props.token });
  const features = { ...ALL_FEATURES, ...props.features };
  const [table, views] = await Promise.all([
    client.table(props.table),
    features.views ? client.views(props.table).catch(() => []) : [],
  ]);

  const t = createTranslator(en, locale);
  const columnsWith: ColumnsWith = (computed = {}) =>
    allColumns(table, computed, { features, extensions, displayColumns, types: {}, t });
  // JSON drops the fields that are undefined, as the grid does.
  const [initial, controlled]: Partial<GridState>[] = JSON.parse(JSON.stringify([props.initialState, props.state]));
  const given = { ...initial, ...controlled };
  const view = views.find(({ id }) => id === given.view);
  const state = { ...defaultState(table, columnsWith()), ...(view && stateOfView(view, columnsWith)), ...given };
  const columns = columnsWith(state.computed);
  const search = toServerSearch(state.search, columns, createFormatter(locale, timeZone, t));
  const pageSize = typeof state.pageSize === "number" ? state.pageSize : undefined;

  const slice = await client.query(props.table, {
    ...linesQuery(state, columns, { ...matchQuery(state, columns, search.text, props.where), timeZone }),
    ...(features.totals && totalsQuery(state)),
    offset: (state.page - 1) * (pageSize ?? 0),
    limit: pageSize ?? FIRST_ROWS,
  });
  return { table, views, slice };
}
