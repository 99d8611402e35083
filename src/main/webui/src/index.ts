import "./grid/styles.css";
import type { Strings as AllStrings } from "./common/i18n/en.js";
import type { Features as AllFeatures } from "./grid/core/props.js";

export * from "./client/index.js";
export { ar } from "./common/i18n/ar.js";
export { en } from "./common/i18n/en.js";
export type {
  BulkAction,
  CellProps,
  ColumnExtension,
  Destination,
  DisplayColumn,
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

// Any key may be left out, so that a host's own object still compiles when a release adds one.
export type Features = Partial<AllFeatures>;
export type Strings = Partial<AllStrings>;
