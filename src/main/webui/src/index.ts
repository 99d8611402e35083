export * from "./client/index.js";
export { LiveGrid } from "./grid/LiveGrid.js";
export { ar } from "./grid/language/ar.js";
export { en, type Strings } from "./grid/language/en.js";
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
} from "./grid/props.js";
export { LiveGridProvider, type SharedProps } from "./grid/shared.js";
export type { Chip, GridState } from "./grid/state/state.js";
export { type LiveQueryOptions, type LiveQueryResult, useLiveQuery } from "./react/useLiveQuery.js";
