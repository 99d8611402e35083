/** Words that an expression reads as something other than a name. */
const KEYWORDS =
  /^(and|or|not|is|null|true|false|in|between|case|when|then|else|end|from|where|filter|date|current_date)$/;

/** A column's or link's name as an expression spells it. */
export function quoteName(name: string): string {
  return /^[a-z_][a-z\d_]*$/.test(name) && !KEYWORDS.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

/** The name under which a query computes the title of its own rows. */
export const OWN_TITLE = "title()";
