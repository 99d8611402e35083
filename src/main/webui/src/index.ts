import "./grid/styles.css";

export * from "./client/index.js";
export { ar } from "./common/i18n/ar.js";
export { en, type Strings } from "./common/i18n/en.js";
export type {
  BulkAction,
  CellProps,
  ColumnExtension,
  Destination,
  DisplayColumn,
  Features,
  FilterProps,
  FirstAnswer,
  LiveGridProps,
  Navigation,
  Renderers,
  RowAction,
} from "./grid/core/props.js";
export type { ChartState, Chip, GridState, Measure, PivotState } from "./grid/core/state/state.js";
export { LiveGrid } from "./grid/LiveGrid.js";
export { LiveGridProvider, type SharedProps } from "./grid/LiveGridProvider.js";
export { type LiveQueryOptions, type LiveQueryResult, useLiveQuery } from "./react/useLiveQuery.js";
