export * from "./client/index.js";
export { ar } from "./common/i18n/ar.js";
export { en, type Strings } from "./common/i18n/en.js";
export type {
  BulkAction,
  CellProps,
  ColumnExtension,
  DisplayColumn,
  Features,
  FilterProps,
  LiveGridProps,
  Renderers,
  RowAction,
} from "./grid/core/props.js";
export type { Chip, GridState } from "./grid/core/state/state.js";
export { LiveGrid } from "./grid/LiveGrid.js";
export { LiveGridProvider, type SharedProps } from "./grid/LiveGridProvider.js";
export { type LiveQueryOptions, type LiveQueryResult, useLiveQuery } from "./react/useLiveQuery.js";
