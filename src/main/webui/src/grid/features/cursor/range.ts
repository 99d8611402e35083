import { type End, keysBetween, loadedKeys, type View } from "./keysBetween.js";

/** A range of cells. It is held by row and column keys, so it follows them when they move. */
export interface CellRange {
  anchor: End & { track: string };
  /** Whether the cursor was above the anchor when they were marked. */
  upward: boolean;
  tracks: string[];
  /** The lines from the anchor to the cursor, once they are known. */
  keys: string[] | undefined;
  /** Resolves to `keys`, or rejects if they cannot be fetched. */
  pending: Promise<string[]>;
}

/** A range's lines after the cursor has moved over `passed`: a new line extends it, and one that it has shrinks it. */
function walk(marked: string[], passed: string[]): string[] {
  const keys = [...marked];
  const known = new Set(keys);
  for (const key of passed) {
    if (known.has(key)) while (keys.at(-1) !== key) known.delete(keys.pop() ?? "");
    else {
      keys.push(key);
      known.add(key);
    }
  }
  return keys;
}

/** The lines of a range after its cursor moves. Rows that are not loaded are fetched at once, before they can move. */
export function extendRange(
  view: View,
  range: CellRange | undefined,
  from: End,
  to: End,
): Pick<CellRange, "keys" | "pending"> {
  const marked = range ? range.keys : [];
  const passed = marked ? loadedKeys(view.lines, from.row, to.row) : undefined;
  const keys = marked && passed && walk(marked, passed);
  if (keys) return { keys, pending: Promise.resolve(keys) };
  const onward = async (before: string[]) =>
    walk(before, await keysBetween(view, { row: from.row, key: from.key ?? before.at(-1) }, to));
  // A range that was too large may have shrunk.
  const pending = range ? range.pending.then(onward, () => keysBetween(view, range.anchor, to)) : onward([]);
  return { keys: undefined, pending };
}
