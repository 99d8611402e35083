import { own } from "../../../common/collections.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { ValueView } from "../cells/ValueView.js";
import { cellCount, type Step } from "../undo/steps.js";

const MOST_LISTED = 200;

export function ChangesDialog({ step }: { step: Step }) {
  const { layout, close, t } = useGrid();
  const cells = step.changed.flatMap((row) =>
    layout.ordered.filter(({ name }) => Object.hasOwn(row.after, name)).map((column) => ({ ...row, column })),
  );
  const title = t("changedCells", { count: cellCount(step) });
  return (
    <FormDialog shape="wide" title={title} onClose={close}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the list scrolls by keyboard */}
      <table className="lg-plain-table" tabIndex={0} aria-label={title}>
        <thead>
          <tr>
            <th>{t("row")}</th>
            <th>{t("column")}</th>
            <th>{t("oldValue")}</th>
            <th>{t("newValue")}</th>
          </tr>
        </thead>
        <tbody>
          {cells.slice(0, MOST_LISTED).map(({ id, column, before, after }) => (
            <tr key={JSON.stringify([id, column.name])}>
              <th scope="row">{id}</th>
              <td>{column.label}</td>
              <td>
                <ValueView column={column} value={own(before, column.name) ?? null} />
              </td>
              <td>
                <ValueView column={column} value={own(after, column.name) ?? null} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {cells.length > MOST_LISTED && <p className="lg-hint">{t("moreCount", { count: cells.length - MOST_LISTED })}</p>}
    </FormDialog>
  );
}
