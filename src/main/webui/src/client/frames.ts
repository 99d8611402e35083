import type { ErrorFrame, Line, Slice, SnapshotFrame, StatusFrame, UpdateFrame } from "./types.js";

export type DataFrame = SnapshotFrame | UpdateFrame;
export type SubscriptionFrame = DataFrame | StatusFrame | ErrorFrame;

/** Applies a frame to the held answer. Unchanged lines keep their identity, so that React can skip rendering them. */
export function applyFrame(held: Slice | undefined, frame: DataFrame): Slice {
  const { type, id: _id, seq: _seq, rows, order, ...fields } = { order: undefined, ...frame };
  const before = type === "update" ? held : undefined;
  const next: Record<string, unknown> = { ...before };
  for (const [name, value] of Object.entries(fields)) {
    if (value === null) delete next[name];
    else next[name] = value;
  }
  next.rows = before ? mergeLines(before.rows, rows ?? [], order) : (rows ?? []);
  return next as unknown as Slice;
}

function mergeLines(held: Line[], changed: Line[], order: string[] | undefined): Line[] {
  if (changed.length === 0 && !order) return held;
  const lines = new Map(held.map((line) => [line.id, line]));
  for (const line of changed) {
    const old = lines.get(line.id);
    lines.set(line.id, line.data && old?.data ? { ...line, data: { ...old.data, ...line.data } } : line);
  }
  return (order ?? held.map((line) => line.id)).flatMap((id) => lines.get(id) ?? []);
}
