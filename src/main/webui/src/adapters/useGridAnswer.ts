import { useEffect, useRef, useState } from "react";
import type { OtherGrid } from "../client/index.js";
import {
  type AdapterOptions,
  type GridAnswer,
  GridSubscription,
  NO_ANSWER,
  type RowRange,
} from "./GridSubscription.js";

/** One page of what a grid asks for, kept fresh. The options are compared by value, so they can be written inline. */
export function useGridAnswer(
  grid: OtherGrid,
  { client, token, ...options }: AdapterOptions,
  request: object,
  { offset, limit }: RowRange,
): GridAnswer {
  const [held, setHeld] = useState({ table: options.table, answer: NO_ANSWER });
  const subscription = useRef<GridSubscription>(undefined);
  const latestToken = useRef(token);
  latestToken.current = token;
  const given = JSON.stringify(options);
  const asked = JSON.stringify(request);

  useEffect(() => {
    const fixed: AdapterOptions = { ...JSON.parse(given), client, token: (need) => latestToken.current?.(need) };
    const opened = new GridSubscription(grid, fixed, (answer) => setHeld({ table: fixed.table, answer }));
    subscription.current = opened;
    return () => opened.close();
  }, [grid, client, given]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new subscription has not been asked yet
  useEffect(
    () => subscription.current?.ask(JSON.parse(asked), { offset, limit }),
    [grid, client, given, asked, offset, limit],
  );

  const answer = held.table === options.table ? held.answer : NO_ANSWER;
  // The last page stays on screen until the next has come.
  const turning = answer.offset !== offset && answer.rows.length > 0 && !answer.error;
  return turning ? { ...answer, loading: true } : answer;
}
