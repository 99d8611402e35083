import { useState } from "react";
import { readStorage, writeStorage } from "../grid/core/state/storage.js";

export type Preferences = ReturnType<typeof usePreferences>;

function useChoice<T extends string>(key: string, choices: [T, ...T[]]) {
  const [value, setValue] = useState(() => choices.find((choice) => choice === readStorage(key)) ?? choices[0]);
  const choose = (next: T) => {
    writeStorage(key, next);
    setValue(next);
  };
  return [value, choose] as const;
}

export function usePreferences() {
  const [theme, setTheme] = useChoice<"system" | "light" | "dark">("theme", ["system", "light", "dark"]);
  const browser = navigator.language;
  const [language, setLanguage] = useChoice<"en" | "ar">(
    "language",
    /^ar\b/.test(browser) ? ["ar", "en"] : ["en", "ar"],
  );
  // Numbers and dates follow the browser, unless its language has the other direction.
  const fits = language === "ar" ? /^ar\b/.test(browser) : !/^(ar|he|fa|ur)\b/.test(browser);
  return { theme, setTheme, language, setLanguage, locale: fits ? browser : language };
}
