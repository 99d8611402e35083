import type { Slice } from "../../../client/index.js";
import { clamp, own } from "../../../common/collections.js";
import { textWidths } from "../../../common/ui/measure.js";
import { cellOf, type GridColumn, shownBy } from "../../core/columns/column.js";
import { LINK_SPACE } from "../../core/columns/computedColumns.js";
import type { Grid } from "../../core/context.js";

const PADDING = 24;
/** Room for a header's sort mark and menu. */
const HEADER_EXTRA = 20;
/** With no pointer to hover, the menu's button is always there, and takes room of its own. */
const MENU_BUTTON = 26;
/** What a format draws around each value's text. */
const DECORATION: Record<string, number> = { badge: 30, list: 18, boolean: 20, country: 24 };

const limited = (column: GridColumn, width: number) => clamp(Math.round(width), column.minWidth, column.maxWidth);

function setWidths({ update }: Grid, widths: [GridColumn, number][]): void {
  const entries = widths
    .filter(([column]) => column.can.resize)
    .map(([column, width]) => [column.name, limited(column, width)]);
  update((state) => ({ widths: { ...state.widths, ...Object.fromEntries(entries) } }));
}

export function setWidth(grid: Grid, column: GridColumn, width: number): number {
  setWidths(grid, [[column, width]]);
  return limited(column, width);
}

export function resetWidth({ state, update }: Grid, column: GridColumn): void {
  update({ widths: Object.fromEntries(Object.entries(state.widths).filter(([name]) => name !== column.name)) });
}

export function fitToContent(grid: Grid, columns: GridColumn[], data: Slice | undefined): void {
  if (!grid.scroller.current) return;
  const fit = contentWidths(grid, grid.scroller.current, data);
  setWidths(
    grid,
    columns.filter((column) => !column.display).map((column) => [column, fit(column)]),
  );
}

/** What columns need for the loaded rows. It measures text and not cells, most of which are not in the document. */
export function contentWidths(
  grid: Grid,
  element: Element,
  data: Slice | undefined,
  spare = 0,
): (column: GridColumn) => number {
  const { format, state } = grid;
  const plain = textWidths(element);
  const bold = textWidths(element, { weight: 600 });
  const header = textWidths(element, { weight: 600, size: "12px" });
  const beside = HEADER_EXTRA + (matchMedia("(hover: none)").matches ? MENU_BUTTON : 0);
  const monospace = textWidths(element, { family: "--lg-monospace" });
  return (column) => {
    const measure = column.format.monospace ? monospace : plain;
    const cells = (data?.rows ?? []).map((line) => {
      if (!line.data || column.format.kind === "image") return 0;
      const indent = line.depth !== undefined && column === grid.layout.shown[0]?.column ? 28 + line.depth * 18 : 0;
      if (column.link) return measure(String(cellOf(line, shownBy(column)) ?? "")) + LINK_SPACE + indent + spare;
      return [cellOf(line, column)]
        .flat()
        .reduce<number>(
          (sum, part) => sum + measure(format.text(column, part)) + (DECORATION[column.format.kind] ?? 0),
          indent + spare,
        );
    });
    const aggregate = own(state.footers, column.name)?.aggregate;
    const total =
      aggregate &&
      `${grid.t(aggregate)} ${format.aggregate(column, aggregate, own(data?.aggregates, column.name)?.[aggregate])}`;
    return Math.ceil(Math.max(header(column.label) + beside, total ? bold(total) : 0, ...cells)) + PADDING;
  };
}

export function fitToWindow(grid: Grid): void {
  const element = grid.scroller.current;
  if (!element) return;
  const ends = [...element.querySelectorAll<HTMLElement>(".lg-header > :is(.lg-lead, .lg-actions)")];
  const fixed = [
    ...ends.map((cell) => cell.offsetWidth),
    ...grid.layout.shown.filter(({ column }) => !column.can.resize).map(({ width }) => width),
  ];
  const flexible = grid.layout.shown.filter(({ column }) => column.can.resize);
  const room = fixed.reduce((left, width) => left - width, element.clientWidth);
  setWidths(
    grid,
    distribute(
      room,
      flexible.map(({ column, width }) => [column, width]),
    ),
  );
}

/**
 * Scales the widths to fill the room. A column that reaches its limit is fixed there, and the others share the rest.
 */
function distribute(room: number, widths: [GridColumn, number][]): [GridColumn, number][] {
  const total = widths.reduce((sum, [, width]) => sum + width, 0);
  const scaled = (width: number) => (width * room) / total;
  const stuck = widths.find(([column, width]) => scaled(width) < column.minWidth || scaled(width) > column.maxWidth);
  if (stuck) {
    const width = limited(stuck[0], scaled(stuck[1]));
    return [
      [stuck[0], width],
      ...distribute(
        room - width,
        widths.filter((other) => other !== stuck),
      ),
    ];
  }
  let edge = 0;
  return widths.map(([column, width]) => {
    const from = Math.round(edge);
    edge += scaled(width);
    return [column, Math.round(edge) - from];
  });
}
