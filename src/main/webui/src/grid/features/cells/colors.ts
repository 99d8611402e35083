import type { CSSProperties } from "react";
import type { ColorRule, Row } from "../../../client/index.js";
import { usePasses } from "../rules/RulesProvider.js";

/** The colour of the first rule that a row passes. */
export function useColor(rules: ColorRule[] | undefined, row: Row): string | undefined {
  const passes = usePasses(!!rules?.length);
  return rules?.find((rule) => passes(rule.when, row))?.color;
}

/** Sets `--lg-tint`, from which the CSS derives readable text and background colours in either theme. */
export function tint(color: string | undefined): CSSProperties | undefined {
  if (!color) return undefined;
  return { "--lg-tint": color.startsWith("#") ? color : `var(--lg-${color})` } as CSSProperties;
}
