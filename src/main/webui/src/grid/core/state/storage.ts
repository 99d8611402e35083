// Storage can be forbidden or full, and the grid works without it.

export function readStorage(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`livegrid:${key}`) ?? "null");
  } catch {
    return null;
  }
}

export function writeStorage(key: string, value: unknown): void {
  try {
    localStorage.setItem(`livegrid:${key}`, JSON.stringify(value));
  } catch {}
}
