import type { Line, Problem, Slice } from "./types.js";

type Patch = { [Field in keyof Slice]?: Slice[Field] | null } & { order?: string[] };

export type DataFrame = { type: "snapshot" | "update"; id: string; seq: number } & Patch;

/** Why a view is behind. `detail` says it in English. */
export interface Staleness {
  reason: "database" | "replication" | "query" | "network";
  detail: string;
}

export type SubscriptionFrame =
  | DataFrame
  | ({ type: "status"; id: string; state: "stale" | "live" } & Partial<Staleness>)
  | ({ type: "error"; id: string | null; seq: number | null } & Problem);

export type Frame = SubscriptionFrame | { type: "authenticated" } | { type: "pong" };

/** The answer after a frame. Lines that did not change keep their identity, so that a view can skip them. */
export function applyFrame(held: Slice | undefined, frame: DataFrame): Slice {
  const { type, id: _id, seq: _seq, rows, order, ...fields } = frame;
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
