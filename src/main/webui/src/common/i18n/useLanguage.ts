import { useAsync } from "../ui/hooks.js";
import { en, type Strings } from "./en.js";

let arabic: Strings | undefined;

/** The built-in phrases for a locale, or undefined while they are fetched. English stands in if that fails. */
export function useLanguage(locale: string): Strings | undefined {
  const wanted = /^ar\b/.test(locale);
  const { error } = useAsync(String(wanted), async () => {
    if (wanted) arabic ??= (await import("./ar.js")).ar;
  });
  return !wanted || error ? en : arabic;
}
