/** Measures text in an element's font. `family` names a CSS variable that holds another one. */
export function textWidths(
  element: Element,
  font: { weight?: number; family?: string; size?: string } = {},
): (text: string) => number {
  const style = getComputedStyle(element);
  const context = document.createElement("canvas").getContext("2d");
  const family = font.family ? style.getPropertyValue(font.family) : style.fontFamily;
  if (context) context.font = `${font.weight ?? 400} ${font.size ?? style.fontSize} ${family}`;
  // Digits are drawn at one width, about that of a zero.
  return (text) => (context?.measureText(text.slice(0, 500).replace(/\d/g, "0")).width ?? 0) * 1.03;
}
