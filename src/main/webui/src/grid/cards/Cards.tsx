import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useLayoutEffect, useState } from "react";
import { useGrid } from "../context.js";
import { useLive } from "../live/LiveProvider.js";
import { NoRows } from "../states/RowStates.js";
import { useSize } from "../ui/hooks.js";
import { Card } from "./Card.js";

const CARD_WIDTH = 260;
const GAP = 12;
const USUAL_HEIGHT = 200;
/** Cards differ in height, so the list grows as it is scrolled, and no place is worked out far ahead. */
const AHEAD = 200;

/** Rows as cards in lanes: of one height, or as masonry each of its own. */
export function Cards() {
  const { scroller, state, props, table } = useGrid();
  const { data, error, start, count, place, onScreen, onRoom } = useLive();
  const { width, height } = useSize(scroller);
  const lanes = Math.max(1, Math.floor((width - GAP) / (CARD_WIDTH + GAP)));
  const [reach, setReach] = useState(AHEAD);
  const [heights] = useState({ usual: USUAL_HEIGHT });
  const virtualizer = useVirtualizer({
    count: data || error ? Math.min(count, reach) : lanes * 3,
    lanes,
    gap: GAP,
    paddingStart: GAP,
    paddingEnd: GAP,
    overscan: lanes,
    useFlushSync: false,
    getScrollElement: () => scroller.current,
    estimateSize: () => heights.usual,
  });
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items.at(-1)?.index ?? 0];

  useEffect(() => {
    onScreen(first, last);
    setReach((old) => (last + AHEAD / 2 > old ? last + AHEAD : old));
  }, [onScreen, first, last]);
  useEffect(
    () => onRoom(lanes * Math.max(1, Math.floor(height / (heights.usual + GAP)))),
    [onRoom, lanes, height, heights],
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: other rows start at the top
  useLayoutEffect(() => {
    scroller.current?.scrollTo({ top: 0 });
  }, [place, scroller]);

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
          {items.map(({ index, lane, start: top }) => {
            const line = data?.rows[start + index - data.offset];
            const measure = (element: HTMLLIElement | null) => {
              if (element && state.display === "cards") heights.usual = element.offsetHeight;
              virtualizer.measureElement(element);
            };
            return (
              <li
                key={line ? `:${line.id}` : index}
                ref={line && measure}
                data-index={index}
                aria-posinset={index + 1}
                aria-setsize={count}
                style={{ top, width: laneWidth - GAP, insetInlineStart: GAP + lane * laneWidth }}
              >
                {line?.data ? (
                  <Card row={line} />
                ) : (
                  <div className="lg-card" aria-busy style={{ height: heights.usual }} />
                )}
              </li>
            );
          })}
        </ul>
      </div>
      <NoRows />
    </>
  );
}
