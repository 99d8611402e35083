import type { LinkAction, Row } from "../../../client/index.js";
import type { Grid } from "../../core/context.js";
import type { RowAction } from "../../core/props.js";
import { fillUrl } from "../cells/links.js";
import { matchesFilter } from "../filtering/evaluate.js";

/** The links of the table's settings, and then the embedder's actions. */
export function rowActions({ table, props, column, format, t }: Grid): RowAction[] {
  const follow = ({ url, newTab }: LinkAction, row: Row) => {
    const href = fillUrl(url, row);
    if (href && props.onLink) props.onLink(href, row);
    else if (href) open(href, newTab ? "_blank" : "_self", "noreferrer");
  };
  const links = (table.settings.actions ?? []).map(
    (link): RowAction => ({
      label: link.label,
      icon: link.icon,
      inline: link.inline,
      disabled: (row) =>
        !link.when || matchesFilter(link.when, row, column, format.timeZone)
          ? undefined
          : (link.disabledReason ?? t("notForRow")),
      run: (row) => follow(link, row),
    }),
  );
  return [...links, ...(props.rowActions ?? [])];
}

/** The actions that are shown in the row. One with an icon is shown without its label. */
export function inlineActions(grid: Grid): (RowAction & { width: number })[] {
  return rowActions(grid)
    .filter((action) => action.inline)
    .map((action) => ({ ...action, width: action.icon ? 26 : Math.min(140, 20 + action.label.length * 7) }));
}
