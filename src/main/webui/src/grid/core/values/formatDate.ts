import type { ColumnType, Format } from "../../../client/index.js";

type Options = Intl.DateTimeFormatOptions;

const UNITS = [
  ["year", 31_557_600],
  ["month", 2_629_800],
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

/** Values without a time zone are parsed and formatted as UTC, so that their wall-clock time does not shift. */
function instantOf(text: string, type: ColumnType): Date | undefined {
  if (!/^(\d{4}-\d\d-\d\d(T[\d:.]+Z?)?|([01]\d|2[0-3]):[\d:.]+)$/.test(text)) return undefined;
  const iso = type === "time" ? `1970-01-01T${text}` : text.includes("T") ? text : `${text}T00:00`;
  const date = new Date(iso.endsWith("Z") ? iso : `${iso}Z`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export function createDateFormatter(locale: string, viewerZone: string) {
  const cache = new Map<string, Intl.DateTimeFormat>();
  const formatter = (options: Options, language = locale) => {
    const key = language + JSON.stringify(options);
    const found = cache.get(key) ?? new Intl.DateTimeFormat(language, options);
    cache.set(key, found);
    return found;
  };
  const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });

  const ago = (date: Date, type: ColumnType) => {
    // The Swedish locale formats dates and times as ISO 8601.
    const [day, time] = formatter({ dateStyle: "short", timeStyle: "medium", timeZone: viewerZone }, "sv")
      .format()
      .split(" ");
    const now = type === "timestamp" ? Date.now() : Date.parse(`${day}T${type === "date" ? "00:00" : time}Z`);
    const seconds = (date.getTime() - now) / 1000;
    const [unit, length] = UNITS.find(([, length]) => Math.abs(seconds) >= length) ?? UNITS[type === "date" ? 2 : 5];
    return relative.format(Math.trunc(seconds / length), unit);
  };

  const symbol = (run: string, date: Date, timeZone: string): string => {
    const part = (type: string, options: Options, language?: string) =>
      formatter({ ...options, timeZone }, language)
        .formatToParts(date)
        .find((found) => found.type === type)?.value ?? "";
    const padded = (type: string, options?: Options) =>
      String(Number(part(type, { [type]: "numeric", ...options }, "en"))).padStart(run.length, "0");
    const name = run.length === 4 ? "long" : run.length === 5 ? "narrow" : "short";
    const symbols: Record<string, () => string> = {
      y: () => padded("year").slice(run.length === 2 ? -2 : 0),
      M: () => (run.length < 3 ? padded("month") : formatter({ month: name, timeZone }).format(date)),
      d: () => padded("day"),
      E: () => part("weekday", { weekday: name }),
      H: () => padded("hour", { hourCycle: "h23" }),
      h: () => padded("hour", { hourCycle: "h12" }),
      m: () => padded("minute"),
      s: () => padded("second"),
      S: () => String(date.getUTCMilliseconds()).padStart(3, "0").padEnd(run.length, "0").slice(0, run.length),
      a: () => part("dayPeriod", { hour: "numeric", hourCycle: "h12" }),
      z: () => part("timeZoneName", { timeZoneName: run.length < 4 ? "short" : "long" }),
    };
    return symbols[run.charAt(0)]?.() ?? run;
  };

  return (text: string, type: ColumnType, { kind, style, pattern, timeZone: fixedZone }: Format): string => {
    const date = instantOf(text, type);
    if (!date) return text;
    if (kind === "relative") return ago(date, type);
    const timeZone = type === "timestamp" ? (fixedZone ?? viewerZone) : "UTC";
    if (pattern) {
      return pattern.replace(/'([^']*)'|([a-zA-Z])\2*/g, (run, quoted?: string) =>
        quoted === undefined ? symbol(run, date, timeZone) : quoted || "'",
      );
    }
    // The longer styles name the zone, which only an instant has.
    const clock = type !== "timestamp" && (style === "long" || style === "full") ? "medium" : style;
    const dateStyle = kind === "time" ? undefined : (style ?? "medium");
    const timeStyle = kind === "date" ? undefined : (clock ?? (kind === "time" ? "medium" : "short"));
    return formatter({ dateStyle, timeStyle, timeZone }).format(date);
  };
}
