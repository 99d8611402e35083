import type { Plugin } from "vite";

/** Matches nothing, and gives the :is() around it the specificity of two ids, which is more than a host's rules have. */
const WEIGHT = "#lg#lg";

const OWN = `:is([data-lg]:where(:not(.lg)), ${WEIGHT})`;
const INSIDE = `:is(.lg[data-lg] *, ${WEIGHT})`;

/** Takes the host's rules off the grid's own elements. The parts of an SVG are left out, as they would lose their shape. */
const RESET = `${OWN}:where(:not(svg *)) { all: revert; }`;

/**
 * Scopes the package's styles, which share a page with the host's. No rule reaches outside the grid, even if the host
 * has a class of the same name, and inside it each outweighs the host's. The root keeps its low specificity, so that
 * `className` and the variables work.
 */
export function scopeStyles(): Plugin {
  return {
    name: "scope-styles",
    config: () => ({
      css: {
        postcss: {
          plugins: [
            {
              postcssPlugin: "scope-styles",
              OnceExit(sheet) {
                sheet.walkRules((rule) => {
                  if (!isNested(rule)) rule.selectors = rule.selectors.flatMap(scoped);
                });
                sheet.prepend(RESET);
              },
            },
          ],
        },
      },
    }),
  };
}

interface Node {
  type: string;
  name?: string;
  parent?: Node;
}

/** A nested rule has its parent's scope, and the steps of an animation are no selectors. */
function isNested({ parent }: Node): boolean {
  return !!parent && (parent.type === "rule" || parent.name === "keyframes" || isNested(parent));
}

function scoped(selector: string): string[] {
  const narrowed = (test: string) => selector.replace(/(?=::)|$/, test);
  const compounds = selector.replace(/\([^()]*\)/g, "").split(/\s+/).length;
  const startsAtRoot = /^(\w*:where\()?\.lg(-grid)?(?![\w-])/.test(selector.replace(/^html /, ""));
  if (selector === ":host") return [];
  if (startsAtRoot && (compounds === 1 || selector.startsWith("html "))) return [narrowed(":where([data-lg])")];
  // The defaults for plain elements also apply to the host's own, but yield to any of its rules.
  if (selector.startsWith(":where(.lg) ")) return [narrowed(OWN), narrowed(":where(.lg[data-lg] *)")];
  return [narrowed(INSIDE)];
}
