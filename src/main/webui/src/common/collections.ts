/** A record's own entry. A column may be named `constructor`, which every object inherits. */
export function own<T>(record: Record<string, T> | undefined | null, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function same(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export function toggled<T>(items: readonly T[], item: T, present = !items.some((other) => same(other, item))): T[] {
  const others = items.filter((other) => !same(other, item));
  return present ? [...others, item] : others;
}

/** The list with one item put before or after another. */
export function moved<T>(items: readonly T[], item: T, target: T, after: boolean): T[] {
  if (item === target) return [...items];
  const others = items.filter((other) => other !== item);
  return others.toSpliced(others.indexOf(target) + (after ? 1 : 0), 0, item);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** `Map.groupBy`, with a type that says that no group is empty. */
export function grouped<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, [T, ...T[]]> {
  return Map.groupBy(items, keyOf) as Map<string, [T, ...T[]]>;
}
