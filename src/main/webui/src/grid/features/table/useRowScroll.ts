import { useCallback, useEffect, useLayoutEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useLatest } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import type { Geometry } from "./geometry.js";

const OVERSCAN = 6;
/** A scroll longer than this comes from the scrollbar, and a shorter one from a wheel or finger. */
const JUMP = 2500;
const REST_MS = 200;

/**
 * Virtual scrolling past the browser's limit on an element's height. A line is drawn at its offset minus `shift`. Short
 * scrolls keep the shift, so that rows follow the wheel one to one, while the scrollbar maps its whole track to all
 * rows. When scrolling stops, the thumb is moved to match the rows. TanStack Virtual cannot do this, as it needs the
 * full height.
 */
export function useRowScroll(geometry: Geometry, viewport: number, place: string) {
  const { scroller } = useGrid();
  const position = useRef({ scrollTop: 0, shift: 0 });
  const [drawn, setDrawn] = useState({ top: 0, shift: 0 });
  const latest = useLatest({ geometry, viewport });

  const draw = useCallback(() => {
    const { scrollTop, shift } = position.current;
    const step = latest.current.geometry.rowHeight * 2;
    const top = Math.floor((scrollTop + shift) / step) * step;
    setDrawn((old) => (old.top === top && old.shift === shift ? old : { top, shift }));
  }, [latest]);

  const scrollTo = useCallback(
    (offset: number) => {
      const element = scroller.current;
      if (!element) return;
      const wanted = latest.current.geometry.toScrollTop(offset);
      element.scrollTop = wanted;
      position.current = { scrollTop: element.scrollTop, shift: offset - wanted };
      draw();
    },
    [scroller, latest, draw],
  );

  useEffect(() => {
    const element = scroller.current;
    let rest: ReturnType<typeof setTimeout> | undefined;
    const follow = () => {
      if (!element || element.scrollTop === position.current.scrollTop) return;
      const { geometry } = latest.current;
      const { scrollTop } = element;
      const remap = Math.abs(scrollTop - position.current.scrollTop) > JUMP || geometry.isNearEnd(scrollTop);
      position.current = {
        scrollTop,
        shift: remap ? geometry.toOffset(scrollTop) - scrollTop : position.current.shift,
      };
      flushSync(draw);
      clearTimeout(rest);
      if (geometry.height === geometry.length || remap) return;
      rest = setTimeout(() => flushSync(() => scrollTo(position.current.scrollTop + position.current.shift)), REST_MS);
    };
    element?.addEventListener("scroll", follow, { passive: true });
    return () => {
      element?.removeEventListener("scroll", follow);
      clearTimeout(rest);
    };
  }, [scroller, latest, draw, scrollTo]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: other rows start at the top
  useLayoutEffect(() => scrollTo(0), [place, scrollTo]);

  // Keeps the same rows on screen when the row count changes.
  useLayoutEffect(() => {
    const { scrollTop, shift } = position.current;
    const offset = Math.min(scrollTop + shift, Math.max(0, geometry.length - latest.current.viewport));
    const misplaced = shift !== 0 && (geometry.length === geometry.height || geometry.isNearEnd(scrollTop));
    if (offset < scrollTop + shift || misplaced) scrollTo(offset);
  }, [geometry, latest, scrollTo]);

  const reveal = (index: number) => {
    const top = position.current.scrollTop + position.current.shift;
    const from = geometry.offsetOf(index);
    const to = from + geometry.rowHeight;
    if (from < top) scrollTo(from);
    else if (to > top + viewport) scrollTo(to - viewport);
  };

  const first = Math.max(0, geometry.indexAt(drawn.top) - OVERSCAN);
  const last = Math.min(geometry.count - 1, geometry.indexAt(drawn.top + viewport) + OVERSCAN + 2);
  return { first, last, shift: drawn.shift, reveal };
}
