/** A deep copy of arrays and plain objects, which may be a framework's reactive proxies. Anything else is kept. */
export function snapshot<T>(value: T): T {
  if (Array.isArray(value)) return value.map(snapshot) as T;
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, snapshot(item)])) as T;
}

/** Whether a snapshot of `value` would equal `copy`. */
export function isUnchanged(value: unknown, copy: unknown): boolean {
  if (Array.isArray(value)) {
    return Array.isArray(copy) && value.length === copy.length && value.every((item, i) => isUnchanged(item, copy[i]));
  }
  if (!isPlain(value) || !isPlain(copy)) return Object.is(value, copy);
  const keys = Object.keys(value);
  return keys.length === Object.keys(copy).length && keys.every((key) => isUnchanged(value[key], copy[key]));
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
