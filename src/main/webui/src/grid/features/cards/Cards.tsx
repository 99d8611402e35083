import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useEffect, useLayoutEffect, useState } from "react";
import { useSize } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { NoRows } from "../status/rowNotices.js";
import { Card } from "./Card.js";

const CARD_WIDTH = 260;
const GAP = 12;
const USUAL_HEIGHT = 200;
/** Cards differ in height, so the list grows by this many as it is scrolled, instead of laying out all rows. */
const AHEAD = 200;

/** Rows as cards in lanes: of one height, or as masonry each of its own. */
export function Cards() {
  const { scroller, state, props, table } = useGrid();
  const { data, error, start, count, place, onScreen, onRoom } = useLive();
  const { width, height } = useSize(scroller);
  const lanes = Math.max(1, Math.floor((width - GAP) / (CARD_WIDTH + GAP)));
  const [reach, setReach] = useState(AHEAD);
  // Cards all take the height of the tallest one seen. Were each to count its own, lanes would drift apart.
  const even = state.display === "cards";
  const [seen, setSeen] = useState({ width, height: 0 });
  const tallest = (seen.width === width && seen.height) || undefined;
  const usual = (even && seen.height) || USUAL_HEIGHT;
  const virtualizer = useVirtualizer({
    count: data || error ? Math.min(count, reach) : lanes * 3,
    lanes,
    gap: GAP,
    paddingStart: GAP,
    paddingEnd: GAP,
    overscan: lanes,
    useFlushSync: false,
    getScrollElement: () => scroller.current,
    estimateSize: () => usual,
    // A new function makes the virtualizer lay out again.
    // biome-ignore lint/correctness/useExhaustiveDependencies: see above
    getItemKey: useCallback((index: number) => index, [usual]),
  });
  // Cards above the viewport are measured late after a jump. Correcting the scroll position for every lane would add up
  // their errors.
  virtualizer.shouldAdjustScrollPositionOnItemSizeChange = (item) =>
    item.lane === 0 && item.start < (virtualizer.scrollOffset ?? 0);
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items.at(-1)?.index ?? 0];

  useEffect(() => {
    onScreen(first, last);
    setReach((old) => (last + AHEAD / 2 > old ? last + AHEAD : old));
  }, [onScreen, first, last]);
  useEffect(() => onRoom(lanes * Math.max(1, Math.floor(height / (usual + GAP)))), [onRoom, lanes, height, usual]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: other rows start at the top
  useLayoutEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
  }, [place, scroller]);

  const measure = (element: HTMLLIElement | null) => {
    const card = element?.firstElementChild;
    if (!even) virtualizer.measureElement(element);
    else if (card instanceof HTMLElement && card.offsetHeight > (tallest ?? 0))
      setSeen((old) => ({ width, height: Math.max(old.width === width ? old.height : 0, card.offsetHeight) }));
  };

  const laneWidth = (width - GAP) / lanes;
  return (
    <>
      <div
        ref={scroller}
        className="lg-cards"
        data-layout={state.display}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls by keyboard
        tabIndex={0}
        role="region"
        aria-label={props.caption ?? table.settings.label ?? table.name}
      >
        <ul style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ index, lane, start: top, size }) => {
            const line = data?.rows[start + index - data.offset];
            return (
              <li
                key={line ? `:${line.id}` : index}
                ref={line && measure}
                data-index={index}
                aria-posinset={index + 1}
                aria-setsize={count}
                style={{
                  top,
                  minHeight: even ? tallest : undefined,
                  width: laneWidth - GAP,
                  insetInlineStart: GAP + lane * laneWidth,
                }}
              >
                {line?.data ? <Card row={line} /> : <div className="lg-card" aria-busy style={{ height: size }} />}
              </li>
            );
          })}
        </ul>
      </div>
      <NoRows />
    </>
  );
}
