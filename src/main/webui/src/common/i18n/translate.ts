/** Text with `{names}` to fill in. Text that depends on `{count}` has a form for each of the language's plurals. */
export type Phrase = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);

export type Translator<Table> = (key: keyof Table, values?: Record<string, string | number>) => string;

export function createTranslator<Table extends Record<keyof Table, Phrase>>(
  table: Table,
  locale: string,
): Translator<Table> {
  const plurals = new Intl.PluralRules(locale);
  const numbers = new Intl.NumberFormat(locale);
  return (key, values) => {
    const phrase: Phrase = table[key];
    const text = typeof phrase === "string" ? phrase : (phrase[plurals.select(Number(values?.count))] ?? phrase.other);
    if (!values) return text;
    return text.replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = values[name] ?? "";
      return typeof value === "number" ? numbers.format(value) : value;
    });
  };
}
