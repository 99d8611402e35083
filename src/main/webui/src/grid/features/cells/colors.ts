import type { CSSProperties } from "react";
import type { ColorRule, Row } from "../../../client/index.js";
import type { Grid } from "../../core/context.js";
import { passes } from "../filtering/evaluate.js";

export function colorOf(rules: ColorRule[] | undefined, row: Row, { column, format }: Grid): string | undefined {
  return rules?.find((rule) => passes(rule.when, row, column, format.timeZone))?.color;
}

/** The styles work a readable text and background out of `--lg-tint`, in either theme. */
export function tint(color: string | undefined): CSSProperties | undefined {
  if (!color) return undefined;
  return { "--lg-tint": color.startsWith("#") ? color : `var(--lg-${color})` } as CSSProperties;
}
