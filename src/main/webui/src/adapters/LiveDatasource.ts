import type { CellEditRequestEvent, GridApi, IDatasource, IGetRowsParams } from "ag-grid-community";
import { focusedElement } from "../common/ui/dom.js";
import {
  type AdapterOptions,
  type GridAnswer,
  GridSubscription,
  NO_ANSWER,
  type RowRange,
  rowId,
} from "./GridSubscription.js";

export interface AgGridAdapterOptions extends AdapterOptions {
  /** Called with each answer, for its `totals`, `rowCount`, `status` and `error`. */
  onChange?(answer: GridAnswer): void;
  /** Called when an edit could not be saved. By default that is shown by `alert`. */
  onEditError?(error: Error): void;
  /** False leaves out the row that is pinned at the bottom, with each column's first aggregate. */
  totalsRow?: boolean;
}

/** The subscription reaches this many rows past those that are drawn. */
const MARGIN = 30;

/**
 * Serves AG Grid's blocks from one subscription, which follows the viewport, so that all rows on screen are of one
 * committed state. Changed cells are set in place. The infinite row model cannot move rows, so when their order changes
 * the grid is told to ask for its blocks again.
 */
export class LiveDatasource implements IDatasource {
  #grid: { api: GridApi; subscription: GridSubscription; listening: AbortController } | undefined;
  #answer = NO_ANSWER;
  #request = {};
  #range: RowRange = { offset: 0, limit: 0 };
  #blockSize = 0;
  #waiting: IGetRowsParams[] = [];
  /** The cell that has an open editor. */
  #editing: { rowIndex: number; field: string } | null = null;
  /** Where the focus was last put, while the grid's blocks are being replaced. */
  #focus: { index: number; id: string } | undefined;
  #drawing: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly options: AgGridAdapterOptions) {}

  getRows(block: IGetRowsParams): void {
    // The grid asks after a timeout, by which it may be gone.
    if (block.api.isDestroyed()) return;
    if (this.#grid?.api !== block.api) this.#attach(block.api);
    const request = { sortModel: block.sortModel, filterModel: block.filterModel };
    if (JSON.stringify(request) !== JSON.stringify(this.#request)) {
      for (const outdated of this.#waiting.splice(0)) outdated.failCallback();
    }
    this.#request = request;
    this.#blockSize = block.endRow - block.startRow;
    this.#followViewport();
    this.#waiting.push(block);
    this.#serve();
  }

  /** Saves an edit, unless someone else has changed the cell since it was shown. */
  save({ data, colDef: { field }, oldValue, newValue, rowPinned }: CellEditRequestEvent): void {
    if (field === undefined || rowPinned) return;
    const { table, onEditError = (error) => alert(error.message) } = this.options;
    const change = { id: rowId(data), set: { [field]: newValue ?? null }, expect: { [field]: data[field] ?? null } };
    if (newValue !== oldValue) this.#grid?.subscription.client.update(table, [change]).catch(onEditError);
  }

  /** The same options may be given to another grid afterwards, as React's strict mode does. */
  destroy(): void {
    clearTimeout(this.#drawing);
    this.#grid?.subscription.close();
    this.#grid?.listening.abort();
    this.#grid = undefined;
    this.#answer = NO_ANSWER;
    this.#editing = null;
    for (const block of this.#waiting.splice(0)) block.failCallback();
  }

  #attach(api: GridApi): void {
    this.destroy();
    const listening = new AbortController();
    const on = (type: Parameters<GridApi["addEventListener"]>[0], listener: () => void) => {
      api.addEventListener(type, listener);
      listening.signal.addEventListener("abort", () => api.isDestroyed() || api.removeEventListener(type, listener));
    };
    on("viewportChanged", () => {
      this.#followViewport();
      this.#drawSoon();
    });
    on("cellEditingStarted", () => {
      const [cell] = api.getEditingCells();
      this.#editing = cell ? { rowIndex: cell.rowIndex, field: api.getColumnDef(cell.colId)?.field ?? "" } : null;
    });
    on("cellEditingStopped", () => {
      this.#editing = null;
      this.#drawSoon();
    });
    const subscription = new GridSubscription("ag-grid", this.options, (answer) => this.#receive(api, answer));
    this.#grid = { api, subscription, listening };
  }

  #followViewport(): void {
    if (!this.#grid) return;
    const { api, subscription } = this.#grid;
    const blockOf = (index: number) => Math.floor(Math.max(0, index) / this.#blockSize);
    const first = blockOf(api.getFirstDisplayedRowIndex() - MARGIN);
    const last = Math.max(first, blockOf(api.getLastDisplayedRowIndex() + MARGIN));
    this.#range = { offset: first * this.#blockSize, limit: (last - first + 1) * this.#blockSize };
    subscription.ask(this.#request, this.#range);
  }

  #receive(api: GridApi, answer: GridAnswer): void {
    const before = this.#answer;
    this.#answer = answer;
    const { aggregates, totalsRow = true, onChange } = this.options;
    if (aggregates && totalsRow && answer.totals !== before.totals) {
      const cells = Object.entries(aggregates).map(([name, [first]]) => [
        name,
        first && answer.totals?.[name]?.[first],
      ]);
      api.setGridOption("pinnedBottomRowData", answer.totals && [Object.fromEntries(cells)]);
    }
    if (onChange) onChange(answer);
    else if (answer.error && answer.error.message !== before.error?.message) console.error(answer.error);
    this.#serve();
    this.#drawSoon();
  }

  /** Answers the blocks that can be. Those that are far from the viewport are left blank. */
  #serve(): void {
    const { rows, offset, rowCount, loading, error } = this.#answer;
    if (loading || this.#waiting.length === 0) return;
    const restoreFocus = this.#keepFocus();
    for (const block of this.#waiting.splice(0)) {
      const { startRow, endRow } = block;
      const wanted = startRow >= this.#range.offset && startRow < this.#range.offset + this.#range.limit;
      const held = startRow >= offset && Math.min(endRow, rowCount) <= offset + rows.length;
      if (error) block.failCallback();
      else if (held) block.successCallback(rows.slice(startRow - offset, endRow - offset), rowCount);
      else if (wanted) this.#waiting.push(block);
      else block.successCallback([], rowCount);
    }
    restoreFocus();
  }

  /**
   * The grid keeps its focused cell at an index, so typing would edit whatever row moves there. The function that this
   * gives moves the focus after its row, or takes it away.
   */
  #keepFocus(): () => void {
    const api = this.#grid?.api;
    const cell = api?.getFocusedCell();
    if (!api || !cell || cell.rowPinned || this.#editing !== null) return () => {};
    const known = this.#focus?.index === cell.rowIndex ? this.#focus.id : undefined;
    const id = known ?? api.getDisplayedRowAtIndex(cell.rowIndex)?.id;
    const { rows, offset } = this.#answer;
    const place = rows.findIndex((row) => rowId(row) === id);
    if (id === undefined || (place >= 0 && offset + place === cell.rowIndex)) return () => {};
    // Setting the focused cell also takes the browser's focus, which must stay where the user has put it.
    const inUse = focusedElement()?.closest("[row-id]")?.getAttribute("row-id") === id;
    const index = offset + place;
    const drawn = place >= 0 && index >= api.getFirstDisplayedRowIndex() && index <= api.getLastDisplayedRowIndex();
    return () => {
      this.#focus = { index, id };
      if (inUse && drawn) return api.setFocusedCell(index, cell.column);
      api.clearFocusedCell();
      if (inUse) (focusedElement() as HTMLElement | null)?.blur();
    };
  }

  #drawSoon(): void {
    clearTimeout(this.#drawing);
    this.#drawing = setTimeout(() => this.#draw());
  }

  /** Brings the rows that are drawn up to the answer. */
  #draw(): void {
    const { rows, offset, rowCount, loading, error } = this.#answer;
    const api = this.#grid?.api;
    if (!api || loading || error) return;
    let moved = api.getDisplayedRowCount() !== rowCount;
    for (let index = api.getFirstDisplayedRowIndex(); index <= api.getLastDisplayedRowIndex(); index++) {
      const row = rows[index - offset];
      const node = row && api.getDisplayedRowAtIndex(index);
      if (!node || node.data === row) continue;
      if (node.id !== rowId(row)) moved = true;
      else if (index !== this.#editing?.rowIndex) node.updateData(row);
      // An edit expects the value that its row has, which must stay the one that the editor opened with.
      else node.updateData({ ...row, [this.#editing.field]: node.data[this.#editing.field] });
    }
    if (!moved) this.#focus = undefined;
    // An open editor stays at its index, so it would end up on another row.
    if (moved && this.#editing === null) api.refreshInfiniteCache();
  }
}
