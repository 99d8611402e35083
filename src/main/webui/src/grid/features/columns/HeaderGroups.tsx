import { memo } from "react";
import type { Track } from "../table/tracks.js";

export function headerDepth(tracks: Track[]): number {
  return Math.max(0, ...tracks.map((track) => track.column?.groups.length ?? 0));
}

/** Neighbours with the same groups down to this level, and the same pin, share a cell. */
function runsOf(tracks: Track[], level: number): Track[][] {
  const runs: { key: string; tracks: Track[] }[] = [];
  for (const track of tracks) {
    const key = JSON.stringify([track.pin, track.column?.groups.slice(0, level + 1) ?? []]);
    const last = runs.at(-1);
    if (last?.key === key) last.tracks.push(track);
    else runs.push({ key, tracks: [track] });
  }
  return runs.map((run) => run.tracks);
}

export const HeaderGroups = memo(function HeaderGroups({ tracks }: { tracks: Track[] }) {
  return Array.from({ length: headerDepth(tracks) }, (_, level) => level).map((level) => (
    <div key={level} className="lg-row lg-header-groups" role="row" aria-rowindex={level + 1}>
      {runsOf(tracks, level).map((run) => {
        const [first] = run;
        if (!first) return null;
        const label = first.column?.groups[level];
        const outer = first.pin === "end" ? run.at(-1) : first;
        return (
          // biome-ignore lint/a11y/useAriaPropsSupportedByRole: both roles have them
          <div
            key={first.key}
            className="lg-cell"
            role={label ? "columnheader" : "gridcell"}
            style={{ ...outer?.style, width: run.reduce((sum, track) => sum + track.width, 0) }}
            aria-colindex={first.index + 1}
            aria-colspan={run.length}
            data-pin={first.pin || undefined}
            data-edge={run.some((track) => track.edge) || undefined}
          >
            {label && <bdi className="lg-text">{label}</bdi>}
          </div>
        );
      })}
    </div>
  ));
});
