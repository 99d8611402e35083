import type { CSSProperties } from "react";
import type { ColorRule, Row } from "../../../client/index.js";
import type { Grid } from "../../core/context.js";
import { matchesFilter } from "../filtering/evaluate.js";

export function colorOf(rules: ColorRule[] | undefined, row: Row, { column, format }: Grid): string | undefined {
  return rules?.find((rule) => matchesFilter(rule.when, row, column, format.timeZone))?.color;
}

/** Sets `--lg-tint`, from which the CSS derives readable text and background colours in either theme. */
export function tint(color: string | undefined): CSSProperties | undefined {
  if (!color) return undefined;
  return { "--lg-tint": color.startsWith("#") ? color : `var(--lg-${color})` } as CSSProperties;
}
