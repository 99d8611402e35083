import type { Page } from "@playwright/test";

/** What resets, frameworks and careless pages say of every element, some of it with an id's weight. */
export const HOSTILE = `
  * { box-sizing: content-box; font-family: serif; line-height: 3; letter-spacing: 2px; }
  body { text-transform: uppercase; white-space: pre; }
  div, span, p, label { padding: 7px; margin: 3px; border: 1px solid red; color: red; }
  #root button, #root input, #root select { display: block; width: 100%; min-height: 50px; background: red; font-size: 30px; }
  svg { display: block; width: 40px; fill: red; }
  .lg-toolbar, .lg-cell { position: absolute; opacity: 0.5; }`;

/** The size, place and main styles of each element of the grid. */
export function looks(page: Page): Promise<string[]> {
  return page.locator(".lg-grid").evaluate((root) => {
    const origin = root.getBoundingClientRect();
    return [...root.querySelectorAll(":not(.lg-layer)")].flatMap((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const { color, backgroundColor, fontFamily, fontSize, textTransform, opacity } = getComputedStyle(element);
      const box = [x - origin.x, y - origin.y, width, height].map(Math.round);
      const name = `${element.tagName}.${element.getAttribute("class")}`;
      return width > 0 && !element.closest("svg *")
        ? [[name, box, color, backgroundColor, fontFamily, fontSize, textTransform, opacity].join(" ")]
        : [];
    });
  });
}
