import type { ImportRequest } from "../../client/index.js";
import { Field, Select } from "../../common/ui/controls.js";
import { useUi } from "../../common/ui/UiRoot.js";
import { useImportText } from "./strings.js";

const ENCODINGS = [
  ...["UTF-8", "UTF-16", "windows-1250", "windows-1251", "windows-1252", "windows-1253", "windows-1254"],
  ...["windows-1255", "windows-1256", "windows-1257", "x-MacRoman", "Shift_JIS", "GB18030", "Big5", "EUC-KR"],
];
const GUESSES = ["nulls", "amounts", "shortYears", "widening"] as const;
const HEADER_LINES = 50;
const FOOTER_ROWS = 20;

const same = <T extends string | number>(value: T): [T, string] => [value, String(value)];
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => same(from + i));

interface Props {
  options: Partial<ImportRequest>;
  sheets: string[];
  workbook: boolean;
  /** Whether the rows go into a table that exists. */
  existing: boolean;
  onChange(change: Partial<ImportRequest>): void;
}

/** How the file is read. Whatever is left open, the server detects. */
export function ReadingFields({ options, sheets, workbook, existing, onChange }: Props) {
  const { t } = useUi();
  const text = useImportText();
  const choice = <Key extends keyof ImportRequest>(
    key: Key,
    label: string,
    choices: [ImportRequest[Key], string][],
  ) => (
    <Field label={label}>
      <Select<ImportRequest[Key] | undefined>
        value={options[key]}
        options={[[undefined, t("detect")], ...choices]}
        onChange={(value) => onChange({ [key]: value })}
      />
    </Field>
  );
  const without = options.without?.split(",") ?? [];
  const toggle = (guess: string, on: boolean) =>
    onChange({ without: (on ? without.filter((other) => other !== guess) : [...without, guess]).join() || undefined });
  return (
    <>
      {sheets.length > 1 && choice("sheet", t("sheet"), sheets.map(same))}
      {choice("header", text("header"), [[false, text("noHeader")], ...range(1, HEADER_LINES)])}
      {choice("footer", text("footer"), range(0, FOOTER_ROWS))}
      {!workbook &&
        choice("delimiter", t("delimiter"), [
          ["comma", ","],
          ["semicolon", ";"],
          ["tab", "⇥"],
          ["pipe", "|"],
          ["space", "␣"],
        ])}
      {!workbook && choice("encoding", text("encoding"), ENCODINGS.map(same))}
      {choice("decimal", t("decimal"), [
        ["point", "1.5"],
        ["comma", "1,5"],
      ])}
      {choice("dateOrder", t("dateOrder"), [
        ["dmy", "31/12/2026"],
        ["mdy", "12/31/2026"],
        ["ymd", "26/12/31"],
      ])}
      <fieldset className="lg-import-guesses" aria-label={text("guesses")}>
        {GUESSES.filter((guess) => existing || guess !== "widening").map((guess) => (
          <label key={guess}>
            <input
              type="checkbox"
              checked={!without.includes(guess)}
              onChange={({ target }) => toggle(guess, target.checked)}
            />
            {text(guess)}
          </label>
        ))}
      </fieldset>
    </>
  );
}
