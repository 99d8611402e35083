import { type RefObject, useEffect, useState } from "react";
import { sleep } from "../../../common/collections.js";

/** Longer than the gap between two keys of someone who is typing. */
const PAUSE_MS = 500;
const POLL_MS = 50;

export interface Typing {
  /** The presses of keys and buttons so far. */
  presses: number;
  /** Resolves once the user has stopped typing. */
  pause(): Promise<void>;
  /** Waits until no cell's editor is open. */
  editorClosed(): Promise<void>;
}

/**
 * Tracks typing, so that a dialog or editor that opens when a write fails does not steal the focus in the middle of the
 * next edit.
 */
export function useTyping(scroller: RefObject<HTMLElement | null>): Typing {
  const [typing] = useState(() => ({
    presses: 0,
    lastPress: 0,
    async pause() {
      while (performance.now() - typing.lastPress < PAUSE_MS) await sleep(POLL_MS);
    },
    async editorClosed() {
      while (scroller.current?.querySelector(".lg-editor")) await sleep(POLL_MS);
    },
  }));
  useEffect(() => {
    const listening = new AbortController();
    const note = () => {
      typing.presses += 1;
      typing.lastPress = performance.now();
    };
    for (const type of ["keydown", "pointerdown"])
      document.addEventListener(type, note, { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, [typing]);
  return typing;
}
