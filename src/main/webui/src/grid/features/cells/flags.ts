import { onServer } from "../../../common/ui/dom.js";
import { textWidths } from "../../../common/ui/measure.js";

const REGIONAL_INDICATOR_OFFSET = 0x1f1e6 - 65;

let systemHasFlags: boolean | undefined;

/** A country's flag, or nothing on a system that would draw two letters or empty boxes in its place. */
export function flagOf(code: string): string | undefined {
  systemHasFlags ??= !onServer && joins(indicators("US"));
  return systemHasFlags ? indicators(code).join("") : undefined;
}

function indicators(code: string): string[] {
  return [...code.toUpperCase()].map((letter) =>
    String.fromCodePoint(letter.charCodeAt(0) + REGIONAL_INDICATOR_OFFSET),
  );
}

/** A font that has the flag draws one glyph for the two characters, which is much narrower than both. */
function joins(characters: string[]): boolean {
  const widthOf = textWidths(document.documentElement);
  const apart = characters.reduce((sum, character) => sum + widthOf(character), 0);
  return widthOf(characters.join("")) < 0.9 * apart;
}
