import type { SortItem } from "../../../client/index.js";
import type { Grid } from "../../core/context.js";

export function sortLabel({ column, t }: Grid, { id, aggregate, withNulls }: SortItem): string {
  const name = column(id)?.label ?? id;
  return withNulls ? t("groupSize") : aggregate ? `${name} (${t(aggregate)})` : name;
}
