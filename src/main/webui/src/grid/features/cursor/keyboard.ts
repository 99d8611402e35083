import type { KeyboardEvent, RefObject } from "react";
import type { GroupLine, Row } from "../../../client/index.js";
import { rootOf } from "../../../common/ui/dom.js";
import { isCommand, isLetter, isTyping } from "../../../common/ui/keyboard.js";
import { isEmpty } from "../../core/state/selection.js";
import { NO_SELECTION } from "../../core/state/state.js";
import { stepColumn } from "../columns/arrange.js";
import { openHeaderMenu } from "../columns/HeaderMenu.js";
import { beginEdit } from "../editing/beginEdit.js";
import { clearRange, fillDown } from "../editing/fill.js";
import { isToggled, toggle } from "../editing/Toggle.js";
import { toggleExpanded } from "../grouping/expansion.js";
import { setWidth } from "../resizing/widths.js";
import { openRowMenu } from "../row-actions/RowMenu.js";
import { canReorder } from "../row-reordering/canReorder.js";
import { stepRow } from "../row-reordering/moveRow.js";
import { toggleAllRows, toggleRow } from "../selection/toggleRows.js";
import { openSheet } from "../sheet/openSheet.js";
import type { TableModel } from "../table/useTableModel.js";
import type { CellPosition } from "./useCursor.js";

const RESIZE_STEP = 10;

interface Press {
  /** The key, with the arrows mirrored in right-to-left text. */
  key: string;
  shift: boolean;
  alt: boolean;
  command: boolean;
  menu: boolean;
  letter(letter: string): boolean;
  /** Whether it types a character. */
  types: boolean;
  cell: HTMLElement | null;
}

/** The table's keyboard handling. Each handler returns whether it handled the key. */
export function onGridKey(event: KeyboardEvent, latest: RefObject<TableModel>): void {
  if (event.target !== event.currentTarget) return;
  const model = latest.current;
  const mirrored = { ArrowLeft: "ArrowRight", ArrowRight: "ArrowLeft" }[event.key];
  const press: Press = {
    key: (model.grid.rtl && mirrored) || event.key,
    shift: event.shiftKey,
    alt: event.altKey,
    command: isCommand(event),
    types: isTyping(event),
    letter: (letter) => isLetter(event, letter),
    menu: event.key === "ContextMenu" || (event.key === "F10" && event.shiftKey),
    cell: rootOf(event.currentTarget).getElementById(model.activeId ?? ""),
  };
  if (model.editing.isOpen()) {
    press.cell?.querySelector<HTMLElement>(".lg-input")?.focus();
    return;
  }
  if (onTab(press, model) || onCell(press, latest) || anywhere(press, model)) event.preventDefault();
  // In a dialog, the Esc that drops a range must not close the dialog too.
  if (event.key === "Escape" && event.defaultPrevented) event.stopPropagation();
}

/** During data entry, Tab moves to the next cell instead of leaving the grid, even if this cell took no text. */
function onTab({ key, shift, types }: Press, { tabbing, tracks, cursor, go }: TableModel): boolean {
  const col = cursor.col + (shift ? -1 : 1);
  const moves = key === "Tab" && tabbing.current && col in tracks.all;
  if (types) tabbing.current ||= key !== " " && (cursor.away || !!cursor.record);
  else if (key !== "Shift") tabbing.current = moves;
  if (moves) go({ col });
  return moves;
}

function onCell(press: Press, latest: RefObject<TableModel>): boolean {
  const model = latest.current;
  const { cursor, lines, grid } = model;
  if (cursor.record) return onRow(press, latest, cursor.record);
  if (cursor.range && onRange(press, model)) return true;
  if (cursor.away) {
    const writes = press.types || ["Enter", "F2", "Delete", "Backspace"].includes(press.key);
    if (writes && cursor.deleted) grid.notify(grid.t("rowGone"));
    return writes;
  }
  if (cursor.row === 0) return onHeader(press, model);
  const line = lines.at(cursor.row);
  return line?.group ? onGroup(press, model, line) : onControls(press);
}

function anywhere({ key, shift, alt, command, letter }: Press, model: TableModel): boolean {
  const { grid, cursor, lines, tracks, perScreen } = model;
  const { row, col } = cursor;
  const lastCol = tracks.all.length - 1;
  const firstRow = lines.bodyCount > 0 ? lines.bodyStart : 0;
  const lastRow = lines.bodyStart + lines.bodyCount - 1;
  const targets: Record<string, Partial<CellPosition>> = {
    ArrowUp: { row: command ? firstRow : row - 1, col },
    ArrowDown: { row: command ? lastRow : cursor.away ? row : row + 1, col },
    ArrowLeft: { col: command ? 0 : col - 1 },
    ArrowRight: { col: command ? lastCol : col + 1 },
    PageUp: { row: Math.max(Math.min(row, firstRow), row - perScreen), col },
    PageDown: { row: Math.min(Math.max(row, lastRow), row + perScreen), col },
    Home: { row: command ? firstRow : undefined, col: 0 },
    End: { row: command ? lastRow : undefined, col: lastCol },
  };
  const target = targets[key];
  if (target && !alt) model.go(target, shift);
  else if (command && letter("a") && grid.features.select) grid.update({ selection: { all: true, except: [] } });
  else if (key === "Escape" && cursor.range) model.move({});
  else if (key === "Escape" && !grid.state.room && !isEmpty(grid.state.selection))
    grid.update({ selection: NO_SELECTION });
  else return false;
  return true;
}

function onHeader({ key, shift, alt, menu, cell }: Press, model: TableModel): boolean {
  const { grid, cursor } = model;
  const { track } = cursor;
  const column = track?.column;
  const activates = key === "Enter" || key === " ";
  const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
  if (!column) {
    if (activates && track?.key === "lead" && grid.features.select) toggleAllRows(grid, model.live);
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
    model.reveal({ row: 0, col: cursor.col + step });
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
function onControls({ key, cell, types }: Press): boolean {
  const control = cell?.querySelector<HTMLElement>("input, button");
  const activates = key === "Enter" || key === " " || key === "F2";
  if (control instanceof HTMLInputElement && (activates || types)) control.focus();
  else if (activates) control?.click();
  return activates;
}

function onGroup({ key }: Press, { grid }: TableModel, line: GroupLine): boolean {
  if (key !== "Enter" && key !== " ") return false;
  if (!line.footer) toggleExpanded(grid, line.group.path);
  return true;
}

function onRange({ key, command, letter }: Press, model: TableModel): boolean {
  const { grid } = model;
  if (!grid.features.edit) return false;
  if (key === "Delete" || key === "Backspace") clearRange(model).catch(grid.fail);
  else if (command && letter("d")) fillDown(model).catch(grid.fail);
  else return false;
  return true;
}

function onRow(press: Press, latest: RefObject<TableModel>, row: Row): boolean {
  const { key, shift, alt, menu, cell } = press;
  const model = latest.current;
  const { grid, cursor } = model;
  const column = cursor.track?.column;
  if (menu || (key === "Enter" && cursor.track?.key === "actions")) {
    if (cell && grid.features.rowMenu) openRowMenu(grid, row, cell, latest);
  } else if (key === " ") {
    if (column && isToggled(column) && !shift) toggle(model, row, column);
    else if (grid.features.select && !cursor.away) toggleRow(model, cursor.row, shift);
  } else if (key === "Enter") enter(press, model, row);
  else if (alt && (key === "ArrowUp" || key === "ArrowDown") && canReorder(grid))
    stepRow(model, row, key === "ArrowUp" ? -1 : 1);
  else if (key === "F2") beginEdit(model, { append: true });
  else if (column?.can.edit && press.types) beginEdit(model, { typed: key });
  else if (key === "Dead" || key === "Process") {
    // A dead key or an IME continues its composition in the editor, so the default action is not prevented.
    beginEdit(model, { typed: "" });
    return false;
  } else return onRange(press, model);
  return true;
}

function enter({ shift, command, cell }: Press, model: TableModel, row: Row): void {
  const { grid } = model;
  const column = model.cursor.track?.column;
  const control = column && cell?.querySelector<HTMLElement>("a, button:not(.lg-twisty, .lg-toggle)");
  if (shift) openSheet(grid, row);
  else if (!column && row.children) toggleExpanded(grid, row.id);
  else if (!column && model.hasDetail) model.details.toggle(row);
  else if (column?.can.edit && !command) beginEdit(model);
  else if (control) control.click();
  else if (grid.props.onRowClick) grid.props.onRowClick(row);
  else openSheet(grid, row);
}
