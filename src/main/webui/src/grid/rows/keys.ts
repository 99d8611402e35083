import type { KeyboardEvent, RefObject } from "react";
import type { Line, Row } from "../../client/index.js";
import { stepColumn } from "../columns/arrange.js";
import { openHeaderMenu } from "../columns/HeaderMenu.js";
import { openSheet } from "../edit/RowSheet.js";
import { clearRange } from "../edit/useClipboard.js";
import { toggleExpanded } from "../group/expansion.js";
import { setWidth } from "../resize/widths.js";
import { openRowMenu } from "../row-extras/RowMenu.js";
import { canReorder, stepRow } from "../row-extras/reorder.js";
import { isEmpty } from "../select/selection.js";
import { tick, tickAll } from "../select/tick.js";
import { NO_SELECTION } from "../state/state.js";
import type { Spot } from "./useCursor.js";
import type { TableModel } from "./useTableModel.js";

const RESIZE_STEP = 10;

interface Press {
  /** The key, with the arrows mirrored in right-to-left text. */
  key: string;
  shift: boolean;
  alt: boolean;
  command: boolean;
  menu: boolean;
  cell: HTMLElement | null;
}

/** The keys of the grid itself. Each handler says whether the key was its own. docs/page.md lists them. */
export function onGridKey(event: KeyboardEvent, latest: RefObject<TableModel>): void {
  if (event.target !== event.currentTarget) return;
  const model = latest.current;
  const mirrored = { ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft" }[event.key];
  const press: Press = {
    key: (model.grid.rtl && mirrored) || event.key,
    shift: event.shiftKey,
    alt: event.altKey,
    // AltGr reports Ctrl and Alt, and types a character.
    command: (event.ctrlKey && !event.altKey) || event.metaKey,
    menu: event.key === "ContextMenu" || (event.key === "F10" && event.shiftKey),
    cell: document.getElementById(model.activeId),
  };
  if (model.editing.isOpen()) {
    press.cell?.querySelector<HTMLElement>(".lg-input")?.focus();
    return;
  }
  const line = model.lines.at(model.cursor.row);
  const own = model.cursor.row === 0 ? onHeader(press, model) : line ? onLine(press, latest, line) : onControls(press);
  if (own || anywhere(press, model)) event.preventDefault();
}

function anywhere({ key, shift, alt, command }: Press, model: TableModel): boolean {
  const { grid, cursor, lines, tracks, perScreen } = model;
  const { row, col } = cursor;
  const lastCol = tracks.all.length - 1;
  const firstRow = lines.bodyCount > 0 ? lines.bodyStart : 0;
  const lastRow = lines.bodyStart + lines.bodyCount - 1;
  const targets: Record<string, Spot> = {
    ArrowUp: { row: command ? firstRow : row - 1, col },
    ArrowDown: { row: command ? lastRow : row + 1, col },
    ArrowLeft: { row, col: command ? 0 : col - 1 },
    ArrowRight: { row, col: command ? lastCol : col + 1 },
    PageUp: { row: Math.max(Math.min(row, firstRow), row - perScreen), col },
    PageDown: { row: Math.min(Math.max(row, lastRow), row + perScreen), col },
    Home: { row: command ? firstRow : row, col: 0 },
    End: { row: command ? lastRow : row, col: lastCol },
  };
  const target = targets[key];
  if (target && !alt) model.go(target, shift);
  else if (key === "a" && command && grid.features.select) grid.update({ selection: { all: true, except: [] } });
  else if (key === "Escape" && cursor.anchor) model.move(cursor);
  else if (key === "Escape" && !grid.state.room && !isEmpty(grid.state.selection))
    grid.update({ selection: NO_SELECTION });
  else return false;
  return true;
}

function onHeader({ key, shift, alt, menu, cell }: Press, model: TableModel): boolean {
  const { grid, cursor } = model;
  const track = model.tracks.all[cursor.col];
  const column = track?.column;
  const activates = key === "Enter" || key === " ";
  const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
  if (!column) {
    if (activates && track?.key === "lead" && grid.features.select) tickAll(grid, model.live);
    return activates;
  }
  if (cell && (menu || (alt && key === "ArrowDown"))) openHeaderMenu(grid, column, cell);
  else if (activates) grid.layout.cycleSort(column, shift);
  else if (step && alt) {
    if (column.can.resize)
      grid.announce(
        grid.t("widthIs", { name: column.label, width: setWidth(grid, column, track.width + step * RESIZE_STEP) }),
      );
  } else if (step && shift) {
    if (!stepColumn(grid, column, step)) return true;
    model.go({ row: 0, col: cursor.col + step });
    grid.announce(
      grid.t("movedTo", {
        name: column.label,
        position: grid.layout.shown.findIndex((part) => part.column === column) + step + 1,
      }),
    );
  } else return false;
  return true;
}

/** The filter row and the footer hold one control in each cell. */
function onControls({ key, cell, command }: Press): boolean {
  const control = cell?.querySelector<HTMLElement>("input, button");
  const activates = key === "Enter" || key === " " || key === "F2";
  if (control instanceof HTMLInputElement && (activates || (key.length === 1 && !command))) control.focus();
  else if (activates) control?.click();
  return activates;
}

function onLine(press: Press, latest: RefObject<TableModel>, line: Line): boolean {
  if (!line.group) return onRow(press, latest, line);
  if (press.key !== "Enter" && press.key !== " ") return false;
  if (!line.footer) toggleExpanded(latest.current.grid, line.group.path);
  return true;
}

function onRow(press: Press, latest: RefObject<TableModel>, row: Row): boolean {
  const { key, shift, alt, command, menu, cell } = press;
  const model = latest.current;
  const { grid, cursor, editing } = model;
  const track = model.tracks.all[cursor.col];
  const column = track?.column;
  if (menu || (key === "Enter" && track?.key === "actions")) {
    if (cell && grid.features.rowMenu) openRowMenu(grid, row, cell, latest);
  } else if (key === " ") {
    if (grid.features.select) tick(model, cursor.row, shift);
  } else if (key === "Enter") enter(press, model, row);
  else if (alt && (key === "ArrowUp" || key === "ArrowDown") && canReorder(grid))
    stepRow(model, row, key === "ArrowUp" ? -1 : 1);
  else if (key === "Delete" || key === "Backspace") clearRange(model);
  else if (column && key === "F2") editing.begin(row, column);
  else if (column?.can.edit && [...key].length === 1 && !command) editing.begin(row, column, key);
  else return false;
  return true;
}

function enter({ shift, command, cell }: Press, model: TableModel, row: Row): void {
  const { grid } = model;
  const column = model.tracks.all[model.cursor.col]?.column;
  const control = column && cell?.querySelector<HTMLElement>("a, button:not(.lg-twisty)");
  if (shift) openSheet(grid, row);
  else if (!column && row.children) toggleExpanded(grid, row.id);
  else if (!column && model.hasDetail) model.details.toggle(row);
  else if (column?.can.edit && !command) model.editing.begin(row, column);
  else if (control) control.click();
  else if (grid.props.onRowClick) grid.props.onRowClick(row);
  else openSheet(grid, row);
}
