import { Ellipsis } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, memo } from "react";
import type { Row } from "../../../client/index.js";
import { CellButton, Checkbox } from "../../../common/ui/controls.js";
import { useGrid } from "../../core/context.js";
import { isSelected, withRows } from "../../core/state/selection.js";
import { useFlash } from "../cells/Cell.js";
import { tint, useColor } from "../cells/colors.js";
import { imageOf } from "../cells/links.js";
import { CellContent, Fields } from "../cells/ValueView.js";
import { openRowMenu } from "../row-actions/RowMenu.js";
import { openSheet } from "../sheet/openSheet.js";

const USUAL_FIELDS = 5;

export const Card = memo(function Card({ row }: { row: Row }) {
  const grid = useGrid();
  const { table, layout, column, state, update, features, props, t } = grid;
  const { cards = {}, rowColors } = table.settings;
  const shown = layout.shown.map((part) => part.column);
  const image = column(cards.image) ?? shown.find(({ format }) => format.kind === "image");
  const title = column(cards.title) ?? shown.find((other) => other.type === "text" && other !== image) ?? shown[0];
  const subtitle = column(cards.subtitle);
  const fields =
    cards.fields ??
    shown
      .filter((other) => ![image, title, subtitle].includes(other))
      .slice(0, USUAL_FIELDS)
      .map(({ name }) => name);
  const source = image && imageOf(image, row);
  const selected = isSelected(state.selection, row.id);
  const color = useColor(rowColors, row);
  const open = () => (props.onRowClick ? props.onRowClick(row) : openSheet(grid, row));
  const isOwn = ({ target }: MouseEvent) => !(target as Element).closest("a, button, input");
  const openMenu = (event: MouseEvent | KeyboardEvent) => {
    if (!features.rowMenu) return;
    event.preventDefault();
    openRowMenu(grid, row, event.currentTarget.querySelector("[aria-haspopup]") ?? event.currentTarget);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "F10" && event.shiftKey) openMenu(event);
    else if (event.key === "Enter" && event.target === event.currentTarget) {
      event.preventDefault();
      open();
    }
  };
  const children = (
    <>
      {image && (
        <div className="lg-card-image">
          {source && <img src={source} alt="" loading="lazy" referrerPolicy="no-referrer" />}
        </div>
      )}
      <div className="lg-card-head">
        {features.select && (
          <Checkbox
            checked={selected}
            aria-label={t("selectRow", { id: row.id })}
            onChange={() => update({ selection: withRows(state.selection, [row.id], !selected) })}
          />
        )}
        <div>
          <strong>{title && <CellContent row={row} column={title} />}</strong>
          {subtitle && (
            <small>
              <CellContent row={row} column={subtitle} />
            </small>
          )}
        </div>
        {features.rowMenu && (
          <CellButton
            icon={Ellipsis}
            tabIndex={0}
            label={t("rowMenu")}
            aria-haspopup="menu"
            onClick={(event) => openRowMenu(grid, row, event.currentTarget)}
          />
        )}
      </div>
      <Fields row={row} names={fields} whole={state.display === "masonry" || undefined} />
    </>
  );
  return (
    <article
      className="lg-card"
      style={tint(color)}
      data-tinted={color && ""}
      data-selected={selected || undefined}
      data-flash={useFlash(row.data)}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it opens by Enter, and a renderer may leave no control in it
      tabIndex={0}
      onClick={(event) => isOwn(event) && open()}
      onContextMenu={(event) => isOwn(event) && openMenu(event)}
      onKeyDown={onKeyDown}
    >
      {props.renderers?.card ? props.renderers.card({ row, children }) : children}
    </article>
  );
});
