import type { PointerEvent as ReactPointerEvent } from "react";
import { rootOf } from "./dom.js";

const THRESHOLD = 5;
const EDGE = 36;
const EDGE_SPEED = 12;

interface Gesture {
  onMove(event: PointerEvent): void;
  /** `done` is false if Esc or the browser cancelled it. */
  onEnd(done: boolean): void;
}

/** Follows a pressed pointer anywhere on the page until it is released. */
export function track({ onMove, onEnd }: Gesture): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const end = (done: boolean) => {
    listening.abort();
    onEnd(done);
  };
  const cancelOnEscape = (event: KeyboardEvent) => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end(false);
  };
  addEventListener("pointermove", onMove, options);
  addEventListener("pointerup", () => end(true), options);
  addEventListener("pointercancel", () => end(false), options);
  addEventListener("keydown", cancelOnEscape, options);
}

/** The release that ends a drag also clicks whatever is under it. */
export function swallowClick(): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  addEventListener("click", (event) => event.stopPropagation(), options);
  for (const next of ["pointerdown", "keydown"]) addEventListener(next, () => listening.abort(), options);
}

interface Drag {
  /** Drops on elements whose `data-drop` is this. Their `data-key` tells them apart. */
  kind: string;
  label: string;
  axis: "x" | "y";
  /** Scrolls while the pointer is near its edge. */
  scroller?: HTMLElement | null;
  onDrop(key: string | undefined, after: boolean): void;
}

/** Drags by mouse, pen or touch, with a label that follows the pointer and a mark where it would land. */
export function startDrag(press: ReactPointerEvent, { kind, label, axis, scroller, onDrop }: Drag): void {
  const root = press.currentTarget.closest<HTMLElement>(".lg");
  if (press.button !== 0 || !root) return;
  const ghost = Object.assign(document.createElement("div"), { className: "lg-ghost", textContent: label });
  let point = { x: press.clientX, y: press.clientY };
  let target: HTMLElement | null | undefined;
  let frame = 0;

  const aim = () => {
    delete target?.dataset.landing;
    target = rootOf(root).elementFromPoint(point.x, point.y)?.closest<HTMLElement>(`[data-drop="${kind}"]`);
    if (!target || !root.contains(target)) {
      target = undefined;
      return;
    }
    const box = target.getBoundingClientRect();
    const after =
      axis === "y" ? point.y > box.y + box.height / 2 : point.x > box.x + box.width / 2 !== (root.dir === "rtl");
    target.dataset.landing = `${axis}-${after ? "after" : "before"}`;
  };
  const scrollNearEdge = () => {
    frame = requestAnimationFrame(scrollNearEdge);
    const box = scroller?.getBoundingClientRect();
    if (!box || point.y < box.top) return;
    const [at, low, high] = axis === "x" ? [point.x, box.left, box.right] : [point.y, box.top + EDGE, box.bottom];
    const step = at < low + EDGE ? -EDGE_SPEED : at > high - EDGE ? EDGE_SPEED : 0;
    if (step) scroller?.scrollBy(axis === "x" ? { left: step } : { top: step });
  };

  track({
    onMove: (event) => {
      if (!ghost.isConnected) {
        if (Math.hypot(event.clientX - point.x, event.clientY - point.y) < THRESHOLD) return;
        root.append(ghost);
        root.dataset.dragging = kind;
        scrollNearEdge();
      }
      point = { x: event.clientX, y: event.clientY };
      ghost.style.translate = `${point.x + 10}px ${point.y + 10}px`;
      aim();
    },
    onEnd: (done) => {
      if (!ghost.isConnected) return;
      cancelAnimationFrame(frame);
      aim();
      const after = !!target?.dataset.landing?.endsWith("after");
      delete target?.dataset.landing;
      delete root.dataset.dragging;
      ghost.remove();
      swallowClick();
      if (done && target) onDrop(target.dataset.key, after);
    },
  });
}
