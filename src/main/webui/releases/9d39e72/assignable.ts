// tsc checks that code written against this release's types still compiles.
import type * as now from "../../src/client/index.js";
import type { Features, Strings } from "../../src/index.js";
import type * as released from "./types.js";

type Assignable<From extends To, To> = [From, To];

/** Values that a program builds. */
export type StillAccepted = [
  // A release's own objects lack the keys that came later.
  Assignable<Omit<Required<Features>, "links">, Features>,
  Assignable<Omit<Required<Strings>, "pivot">, Strings>,
  Assignable<released.Aggregate, now.Aggregate>,
  Assignable<released.Aggregates, now.Aggregates>,
  Assignable<released.BulkChange, now.BulkChange>,
  Assignable<released.Caller, now.Caller>,
  Assignable<released.Cells, now.Cells>,
  Assignable<released.ColorRule, now.ColorRule>,
  Assignable<released.Column, now.Column>,
  Assignable<released.ColumnSettings, now.ColumnSettings>,
  Assignable<released.ColumnType, now.ColumnType>,
  Assignable<released.Condition, now.Condition>,
  Assignable<released.Counted, now.Counted>,
  Assignable<released.Expanded, now.Expanded>,
  Assignable<released.ExportFormat, now.ExportFormat>,
  Assignable<released.Facet, now.Facet>,
  Assignable<released.Filter, now.Filter>,
  Assignable<released.Format, now.Format>,
  Assignable<released.FormatKind, now.FormatKind>,
  Assignable<released.GroupLine, now.GroupLine>,
  Assignable<released.ImportOptions, now.ImportOptions>,
  Assignable<released.Imported, now.Imported>,
  Assignable<released.Line, now.Line>,
  Assignable<released.LinkAction, now.LinkAction>,
  Assignable<released.Operator, now.Operator>,
  Assignable<released.Problem, now.Problem>,
  Assignable<released.Query, now.Query>,
  Assignable<released.Row, now.Row>,
  Assignable<released.RowChange, now.RowChange>,
  Assignable<released.Selection, now.Selection>,
  Assignable<released.Slice, now.Slice>,
  Assignable<released.SortItem, now.SortItem>,
  Assignable<released.Table, now.Table>,
  Assignable<released.TableSettings, now.TableSettings>,
  Assignable<released.Value, now.Value>,
  Assignable<released.ValueOption, now.ValueOption>,
  Assignable<released.View, now.View>,
  Assignable<released.ViewFields, now.ViewFields>,
  Assignable<released.Written, now.Written>,
];

/** Values that a program reads. Types that hold an `Operator` are left out, since new operators are added to it. */
export type StillReadable = [
  Assignable<now.Aggregate, released.Aggregate>,
  Assignable<now.Aggregates, released.Aggregates>,
  Assignable<now.Caller, released.Caller>,
  Assignable<now.Cells, released.Cells>,
  Assignable<now.Column, released.Column>,
  Assignable<now.ColumnType, released.ColumnType>,
  Assignable<now.Counted, released.Counted>,
  Assignable<now.Expanded, released.Expanded>,
  Assignable<now.ExportFormat, released.ExportFormat>,
  Assignable<now.Facet, released.Facet>,
  Assignable<now.Format, released.Format>,
  Assignable<now.FormatKind, released.FormatKind>,
  Assignable<now.GroupLine, released.GroupLine>,
  Assignable<now.ImportOptions, released.ImportOptions>,
  Assignable<now.Imported, released.Imported>,
  Assignable<now.Line, released.Line>,
  Assignable<now.Problem, released.Problem>,
  Assignable<now.Row, released.Row>,
  Assignable<now.RowChange, released.RowChange>,
  Assignable<now.Selection, released.Selection>,
  Assignable<now.Slice, released.Slice>,
  Assignable<now.SortItem, released.SortItem>,
  Assignable<now.Value, released.Value>,
  Assignable<now.ValueOption, released.ValueOption>,
  Assignable<now.Written, released.Written>,
];
