import type { Value } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { useGrid } from "../../core/context.js";
import type { Measure, PivotState } from "../../core/state/state.js";
import { groupText, measureLabel } from "../summary/measures.js";

/** Where the figures are: a column for each measure under each combination, and then under the total. */
export interface PivotLayout {
  combinations: Value[][];
  measures: Measure[];
  leadWidth: number;
  cellWidth: number;
  /** The indexes of the figure columns that are drawn. */
  drawn: number[];
}

export const headerRows = ({ columns, values }: PivotState) =>
  columns.length + (columns.length === 0 || values.length > 1 ? 1 : 0);

/** The attributes of a cell that spans these figure columns. */
export function placed({ leadWidth, cellWidth }: PivotLayout, index: number, span = 1) {
  return {
    className: "lg-cell",
    style: { insetInlineStart: leadWidth + index * cellWidth, width: span * cellWidth },
    "aria-colindex": index + 2,
    "aria-colspan": span > 1 ? span : undefined,
  };
}

export function leading({ leadWidth }: PivotLayout) {
  return {
    className: "lg-cell",
    style: { insetInlineStart: 0, width: leadWidth },
    "aria-colindex": 1,
    "data-pin": "start",
    "data-edge": "",
  };
}

export function PivotHeader({ pivot, layout }: { pivot: PivotState; layout: PivotLayout }) {
  const grid = useGrid();
  const { column, t } = grid;
  const { combinations, measures, drawn } = layout;
  const labelOf = (name: string) => column(name)?.label ?? name;
  const count = headerRows(pivot);

  /** Neighbours that are equal down to a level share its cell. */
  const runsAt = (level: number) => {
    const keyOf = (index: number) => combinations[index]?.slice(0, level + 1);
    const starts = [...combinations.keys(), combinations.length].filter(
      (index) => index === 0 || !same(keyOf(index), keyOf(index - 1)),
    );
    return starts
      .map((start, at) => {
        const values = combinations[start];
        const text = values ? groupText(grid, pivot.columns[level], values[level] ?? null) : t("total");
        return {
          index: start * measures.length,
          span: ((starts[at + 1] ?? start + 1) - start) * measures.length,
          text,
        };
      })
      .filter(({ index, span }) => drawn.some((shown) => shown >= index && shown < index + span));
  };
  const measureCells = () =>
    drawn.map((index) => ({ index, span: 1, text: measureLabel(grid, measures[index % measures.length] as Measure) }));

  return Array.from({ length: count }, (_, level) => level).map((level) => {
    const across = pivot.columns[level];
    const down = level === count - 1 ? pivot.rows.map(labelOf).join(" › ") : "";
    const corner = [down, across === undefined ? "" : labelOf(across)].filter(Boolean).join(" / ") || t("pivot.values");
    return (
      <div key={level} className="lg-row lg-header" role="row" aria-rowindex={level + 1}>
        <div {...leading(layout)} role="columnheader" title={corner}>
          <bdi className="lg-text">{corner}</bdi>
        </div>
        {(across === undefined ? measureCells() : runsAt(level)).map(({ index, span, text }) => (
          <div
            key={index}
            {...placed(layout, index, span)}
            role="columnheader"
            title={text}
            data-align={span > 1 ? undefined : "end"}
          >
            <bdi className="lg-text" style={{ insetInlineStart: layout.leadWidth + 11 }}>
              {text}
            </bdi>
          </div>
        ))}
      </div>
    );
  });
}
