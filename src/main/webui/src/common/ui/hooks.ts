import { type RefObject, useCallback, useEffect, useLayoutEffect, useRef, useState } from "react";

/** The value of the last render, for callbacks that must keep their identity. */
export function useLatest<T>(value: T): RefObject<T> {
  const ref = useRef(value);
  ref.current = value;
  return ref;
}

/**
 * Runs `load` whenever `key` changes. The last value stays meanwhile, and the result of an outdated call is dropped.
 */
export function useAsync<T>(key: string, load: (signal: AbortSignal) => Promise<T> | undefined) {
  const [answer, setAnswer] = useState<{ key?: string; value?: T; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  const latest = useLatest(load);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new attempt loads again
  useEffect(() => {
    const controller = new AbortController();
    const settle = (result: typeof answer) => controller.signal.aborted || setAnswer({ key, ...result });
    Promise.resolve(latest.current(controller.signal)).then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    return () => controller.abort();
  }, [key, attempt, latest]);
  const retry = useCallback(() => setAttempt((count) => count + 1), []);
  return { value: answer.value, error: answer.error, current: answer.key === key, retry };
}

/** Runs what a form submits, and keeps its error to show beside what was typed. */
export function useTask() {
  const [task, setTask] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  const run = async (work: () => Promise<unknown>) => {
    if (task.busy) return;
    setTask({ busy: true });
    try {
      await work();
      setTask({ busy: false });
    } catch (error) {
      setTask({ busy: false, error });
    }
  };
  return { ...task, run };
}

/** An element's size without its scrollbars. */
export function useSize(element: RefObject<HTMLElement | null>) {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const { current } = element;
    if (!current) return;
    const measure = () => {
      const { clientWidth: width, clientHeight: height } = current;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** Debounces a callback. `flush` runs it at once, as does unmounting, so that nothing typed is lost. */
export function useDebounced<T>(callback: (value: T) => void, milliseconds = 200) {
  const latest = useLatest(callback);
  const [debounced] = useState(() => {
    let waiting: { value: T; timer: ReturnType<typeof setTimeout> } | undefined;
    const cancel = () => {
      clearTimeout(waiting?.timer);
      waiting = undefined;
    };
    const flush = () => {
      const due = waiting;
      cancel();
      if (due) latest.current(due.value);
    };
    const call = (value: T) => {
      cancel();
      waiting = { value, timer: setTimeout(flush, milliseconds) };
    };
    return { call, flush, cancel };
  });
  useEffect(() => debounced.flush, [debounced]);
  return debounced;
}

export function useDocumentEvent<Type extends keyof DocumentEventMap>(
  type: Type,
  listener: (event: DocumentEventMap[Type]) => void,
): void {
  const latest = useLatest(listener);
  useEffect(() => {
    const listening = new AbortController();
    document.addEventListener(type, (event) => latest.current(event), { signal: listening.signal });
    return () => listening.abort();
  }, [type, latest]);
}

/** Throttles a value: it is updated at most once in this time. */
export function useThrottled<T>(value: T, milliseconds: number): T {
  const [shown, setShown] = useState(value);
  const latest = useLatest(value);
  const behind = shown !== value;
  // biome-ignore lint/correctness/useExhaustiveDependencies: each step starts the wait for the next
  useEffect(() => {
    const timer = behind ? setTimeout(() => setShown(latest.current), milliseconds) : undefined;
    return () => clearTimeout(timer);
  }, [behind, shown, milliseconds, latest]);
  return shown;
}
