import { Maximize2 } from "lucide-react";
import type { LinkAction, Row } from "../../../client/index.js";
import type { Grid } from "../../core/context.js";
import type { RowAction } from "../../core/props.js";
import { fillUrl } from "../cells/links.js";
import type { Passes } from "../rules/RulesProvider.js";
import { openSheet } from "../sheet/openSheet.js";

/** The links of the table's settings, and then the embedder's actions. */
export function rowActions({ table, props, t }: Grid, passes?: Passes): RowAction[] {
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
      disabled: (row) => (!link.when || passes?.(link.when, row) ? undefined : (link.disabledReason ?? t("notForRow"))),
      run: (row) => follow(link, row),
    }),
  );
  return [...links, ...(props.rowActions ?? [])];
}

/** The actions that are shown in the row. One with an icon is shown without its label. */
export function inlineActions(grid: Grid, passes?: Passes): (RowAction & { width: number })[] {
  const { table, features, t } = grid;
  // Related rows are in the sheet, which should then not be hidden in a menu.
  const open = { label: t("openRow"), icon: <Maximize2 />, inline: true, run: (row: Row) => openSheet(grid, row) };
  const related = features.links && table.links?.some(({ kind }) => kind === "many");
  return [...rowActions(grid, passes), ...(related ? [open] : [])]
    .filter((action) => action.inline)
    .map((action) => ({ ...action, width: action.icon ? 26 : Math.min(140, 20 + action.label.length * 7) }));
}
