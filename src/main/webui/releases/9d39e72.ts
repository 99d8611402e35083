// What the package gave in this release. tsc checks the types, and releases.test.ts the rest.
import type * as livegrid from "../src/index.js";

export type {
  Aggregate,
  Aggregates,
  BulkChange,
  Caller,
  Cells,
  ClientOptions,
  ColorRule,
  Column,
  ColumnSettings,
  ColumnType,
  Condition,
  Counted,
  Expanded,
  ExportFormat,
  Facet,
  Filter,
  Format,
  FormatKind,
  GroupLine,
  Imported,
  ImportOptions,
  Line,
  LinkAction,
  LiveRequest,
  LiveState,
  LiveStatus,
  LiveSubscription,
  Operator,
  Problem,
  Query,
  Row,
  RowChange,
  Selection,
  Slice,
  SortItem,
  Table,
  TableSettings,
  TokenProvider,
  Value,
  ValueOption,
  View,
  ViewFields,
  Written,
} from "../src/client/index.js";
export type {
  BulkAction,
  CellProps,
  Chip,
  ColumnExtension,
  DisplayColumn,
  Features,
  FilterProps,
  GridState,
  LiveGridProps,
  LiveQueryOptions,
  LiveQueryResult,
  Renderers,
  RowAction,
  Strings,
} from "../src/index.js";

export const members = {
  BulkAction: ["icon", "label", "run"] satisfies (keyof livegrid.BulkAction)[],
  CellProps: ["children", "column", "row", "value"] satisfies (keyof livegrid.CellProps)[],
  ColumnExtension: ["match", "settings"] satisfies (keyof livegrid.ColumnExtension)[],
  DisplayColumn: ["cell", "label", "name", "width"] satisfies (keyof livegrid.DisplayColumn)[],
  FilterProps: ["children", "column", "condition", "onChange"] satisfies (keyof livegrid.FilterProps)[],
  LiveGridProps: [
    "bulkActions",
    "caption",
    "className",
    "client",
    "displayColumns",
    "extensions",
    "features",
    "initialState",
    "locale",
    "onLink",
    "onRowClick",
    "onSelectionChange",
    "onSettingsChange",
    "onStateChange",
    "renderers",
    "rowActions",
    "state",
    "storageKey",
    "strings",
    "style",
    "table",
    "theme",
    "timeZone",
    "token",
    "url",
    "urlState",
  ] satisfies (keyof livegrid.LiveGridProps)[],
  Renderers: ["card", "cell", "detail", "empty", "filter", "header", "toolbar"] satisfies (keyof livegrid.Renderers)[],
  RowAction: ["disabled", "icon", "inline", "label", "run"] satisfies (keyof livegrid.RowAction)[],
  GridState: [
    "columnOrder",
    "density",
    "display",
    "expanded",
    "facets",
    "filterRow",
    "filters",
    "footers",
    "groupBy",
    "groupFooters",
    "hidden",
    "page",
    "pageSize",
    "paused",
    "pinnedColumns",
    "pinnedRows",
    "room",
    "rowNumbers",
    "search",
    "selection",
    "sort",
    "stripes",
    "tree",
    "view",
    "widths",
  ] satisfies (keyof livegrid.GridState)[],
  ClientOptions: ["WebSocket", "token", "url"] satisfies (keyof livegrid.ClientOptions)[],
  LivegridClient: [
    "bulk",
    "caller",
    "createView",
    "delete",
    "deleteView",
    "export",
    "import",
    "insert",
    "move",
    "prepare",
    "query",
    "row",
    "saveSettings",
    "subscribe",
    "table",
    "tables",
    "update",
    "updateView",
    "values",
    "views",
  ] satisfies (keyof livegrid.LivegridClient)[],
  LiveSubscription: ["close", "refresh", "select", "setPaused", "update"] satisfies (keyof livegrid.LiveSubscription)[],
  LiveQueryResult: [
    "data",
    "error",
    "loading",
    "restarts",
    "status",
    "refresh",
    "select",
  ] satisfies (keyof livegrid.LiveQueryResult)[],
};

export const entries = [".", "./client", "./style.css"];
export const clientValues = ["LivegridClient", "LivegridError"];
export const values = [...clientValues, "LiveGrid", "ar", "en", "useLiveQuery"];

export const cssVariables = `
  --lg-accent --lg-background --lg-blue --lg-border --lg-danger --lg-flash --lg-font --lg-font-size --lg-gray
  --lg-green --lg-hover --lg-line --lg-monospace --lg-muted --lg-on-accent --lg-orange --lg-pink --lg-purple
  --lg-radius --lg-raised --lg-red --lg-selected --lg-shadow --lg-surface --lg-teal --lg-text --lg-yellow`;

export const strings = `
  actions addCondition addGroup addRow addRuleGroup addSort allMatching allOf allRows and anyOf append apply asTree
  ascending between builder cancel cannotUndo cardImage cardTitle cards changedCells changedRows chooseValues clear
  clearSearch clearSelection clearSort close collapse collapseAll column columns columnsGone comfortable compact
  conflict conflictHint connecting contains copiedCells copyLink copyThisLink count currencyCode dark dateOrder
  decimal decimals default delete deleteRow deleteRows deleteView deletedRows delimiter density descending
  description details detect directionOf discardChanges dismiss display done dragRow dropToGroup dropToImport
  duplicate edit editRow editRows editable emptyText endsWith eq expand expandAll export exportAs exporting extent
  facets filter filterOf filterRow filterable filtered filters findColumn findTable findValue firstPage fitContent
  fitHeight fitWindow format freeze from fuzzy group groupByThis groupFooters groupable gt gte hasAll hasAny hasNone
  headerGroup hidden hide hideable importFile importNamed importRows importedRows in isEmpty isNotEmpty json
  keepTheirs label language last30Days last7Days last90Days lastPage lastYear layout leaveRoom light like linkCopied
  linkTemplate live loadFailed loading lt lte masonry match matchCase max mean median menuOf min mine more moreCount
  moreViews movable moveDown moveUp movedTo name ne nextPage no noMatches noRows noTables noTablesForYou
  noTablesHint noValues none noneOf normal not notAllOf notContains notDate notForRow notIn notInteger notList
  notNumber notOption notSaved notTime notYourView nothingChanged null ofPage operator or orPasteToken orderColumn
  page pageOf pageSize pages paging parentColumn pasteDoesNotFit pasteToken pattern pause paused perPage pinBottom
  pinEnd pinStart pinTop pinnable pinned preview previousPage rangeOf rangeTooLarge readOnly readOnlyTable
  reconnecting remove removeRule renameOrShare reorder replace required resetAll resetColumns resetFilters resetView
  resetWidth resizable resume retry row rowAdded rowGone rowMenu rowNamed rowNumbers rows rowsMatch save saveChanges
  saveView saving scroll search searchHint selectAll selectAllCount selectPage selectRow selected selection setNull
  settingsHint shareSelection shareView shared sheet showAll signIn signInEnded signInTo signOut someOf sort
  sortAscending sortDescending sortable sortedBy stale startsWith stripes suggestions sum system table tableExists
  tableSettings tables theirs theme thisPage to today tooManyBranches total totalOf totalScope unfinished ungroup
  ungroupBy unique uniqueCount unpin unreachable unsorted uploading upsert useFilter useMine useToken value view
  viewMenu views width widthIs yes yesterday`;
