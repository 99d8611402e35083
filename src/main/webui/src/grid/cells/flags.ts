const REGIONAL_INDICATOR_OFFSET = 0x1f1e6 - 65;

let systemHasFlags: boolean | undefined;

/** A country's flag, or nothing on a system that would draw two letters or empty boxes in its place. */
export function flagOf(code: string): string | undefined {
  systemHasFlags ??= joins(indicators("US"));
  return systemHasFlags ? indicators(code).join("") : undefined;
}

function indicators(code: string): string[] {
  return [...code.toUpperCase()].map((letter) =>
    String.fromCodePoint(letter.charCodeAt(0) + REGIONAL_INDICATOR_OFFSET),
  );
}

/** A font that has the flag draws one glyph for the two characters, which is much narrower than both. */
function joins(characters: string[]): boolean {
  const canvas = document.createElement("canvas").getContext("2d");
  if (!canvas) return false;
  const apart = characters.reduce((sum, character) => sum + canvas.measureText(character).width, 0);
  return canvas.measureText(characters.join("")).width < 0.9 * apart;
}
