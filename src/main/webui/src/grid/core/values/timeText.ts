import { CalendarDateTime, fromDate, toCalendarDateTime } from "@internationalized/date";
import { fold } from "../../../common/foldText.js";
import type { GridColumn } from "../columns/column.js";
import { latinDigits } from "./numberText.js";
import { ParseError } from "./ParseError.js";

/** A year of two digits is in this century up to here, and in the last from here on, as in spreadsheets. */
const LAST_CENTURY_FROM = 30;
const CLOCK = /(?:^|[\sT,،])(\d\d?)(?::(\d\d)(?::(\d\d)(\.\d+)?)?|(?= ?[apصم]))(?: ?([ap])\.? ?m\.?| ?([صم]))?$/i;
/** Chinese and Japanese put no space between words. */
const WORDS = /\p{sc=Han}|[\p{L}\p{M}]+/gu;

interface Viewer {
  locale: string;
  timeZone: string;
}

/** A timestamp on the clock that its cell shows, with the space that spreadsheets know before the time. */
export function writeTime({ type, format }: GridColumn, text: string, { timeZone }: Viewer): string {
  if (type === "localTimestamp") return text.replace(/(?<=^\d{4}-\d\d-\d\d)T/, " ");
  const instant = type === "timestamp" && /^(\d{4}-.*T\d\d:\d\d:\d\d)(\.\d+)?Z$/.exec(text);
  if (!instant) return text;
  const local = toCalendarDateTime(fromDate(new Date(`${instant[1]}Z`), format.timeZone ?? timeZone));
  return local.toString().replace("T", " ") + (instant[2] ?? "");
}

/** Reads ISO dates and times, and those of the viewer's locale or the column's pattern. */
export function readTime({ type, format }: GridColumn, typed: string, viewer: Viewer): string {
  // The server reads PostgreSQL's own spellings, and instants with an offset.
  const hasOffset = type === "timestamp" && /^\d{4}-.*:\d\d.*(Z|[+-]\d\d(:?\d\d)?)$/.test(typed);
  if (hasOffset || /^-?infinity$| BC$|^24:00(:00)?$/.test(typed)) return typed;

  const text = latinDigits(typed)
    .replace(/[\u200e\u200f\u061c]/g, "")
    .replace(/\s+/g, " ");
  const clock = CLOCK.exec(text);
  const [hour, minute, second] = readClock(clock);
  const fraction = clock?.[4] ?? "";
  if (type === "time") {
    if (clock?.index !== 0) throw new ParseError("notTime");
    return [hour, minute, second].map((part) => String(part).padStart(2, "0")).join(":") + fraction;
  }

  const [year, month, day] = readDay(text.slice(0, clock?.index), viewer.locale, format.pattern);
  const local = new CalendarDateTime(year, month, day, hour, minute, second);
  // The date library clamps an invalid day, such as 30 February, so that has to be detected here.
  if (local.year !== year || local.month !== month || local.day !== day) throw new ParseError("notDate");
  if (type === "localTimestamp") return local.toString() + fraction;
  if (type === "timestamp")
    return `${local
      .toDate(format.timeZone ?? viewer.timeZone)
      .toISOString()
      .slice(0, 19)}${fraction}Z`;
  if (hour + minute + second + Number(fraction) > 0) throw new ParseError("notDate");
  return local.toString().slice(0, 10);
}

function readClock(clock: RegExpExecArray | null): [number, number, number] {
  const [, hours = "0", minutes = "0", seconds = "0", , latin, arabic] = clock ?? [];
  const half = (latin ?? arabic)?.toLowerCase();
  const [hour, minute, second] = [Number(hours), Number(minutes), Number(seconds)];
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) throw new ParseError("notTime");
  return [half ? (hour % 12) + (half === "p" || half === "م" ? 12 : 0) : hour, minute, second];
}

function readDay(text: string, locale: string, pattern: string | undefined): [number, number, number] {
  const calendar = calendarOf(locale);
  const numbers = text.match(/\d+/g) ?? [];
  const words = fold(text).match(WORDS) ?? [];
  const months = words.flatMap((word) => calendar.months.get(word) ?? []);
  const known = words.every((word) => calendar.months.has(word) || calendar.others.has(word));
  if (!known || months.length > 1 || numbers.length + months.length !== 3 || /[^\p{L}\p{M}\d\s.,،/-]|^-/u.test(text))
    throw new ParseError("notDate");

  const ofPattern = [...new Set(pattern?.replace(/'[^']*'/g, "").match(/[yMd]/g))].join("");
  // A date with other separators than the pattern's comes from elsewhere, such as a spreadsheet.
  const followsPattern = ofPattern.length === 3 && pattern?.includes(/\d(\D)/.exec(text)?.[1] ?? "");
  let order = followsPattern ? ofPattern : calendar.order;
  if (numbers[0]?.length === 4) order = "yMd";
  if (months.length > 0) order = numbers[0]?.length === 4 ? "yd" : "dy";
  const part = (letter: string) => numbers[order.indexOf(letter)] ?? "";
  const year = Number(part("y"));
  if (part("y").length !== 2 && part("y").length !== 4) throw new ParseError("notDate");
  const century = part("y").length === 4 ? 0 : year < LAST_CENTURY_FROM ? 2000 : 1900;
  return [century + year, months[0] ?? Number(part("M")), Number(part("d"))];
}

interface Calendar {
  /** Such as `Mdy`. */
  order: string;
  months: Map<string, number>;
  /** The other words of a written date: weekdays, and the likes of "at". */
  others: Set<string>;
}

const calendars = new Map<string, Calendar>();

function calendarOf(locale: string): Calendar {
  const known = calendars.get(locale);
  if (known) return known;
  const formatter = (language: string, options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(language, { ...options, calendar: "gregory", timeZone: "UTC" });
  const letters: Record<string, string> = { year: "y", month: "M", day: "d" };
  const parts = formatter(locale, { dateStyle: "short" }).formatToParts(0);
  const calendar: Calendar = {
    order: parts.map(({ type }) => letters[type] ?? "").join(""),
    months: new Map(),
    others: new Set(),
  };
  for (const language of ["en", locale]) {
    for (const dateStyle of ["medium", "full"] as const) {
      const written = formatter(language, { dateStyle, timeStyle: "short" });
      // The first days of a year's months fall on all seven weekdays.
      for (let month = 1; month <= 12; month++) {
        for (const { type, value } of written.formatToParts(Date.UTC(2024, month - 1))) {
          for (const word of fold(value).match(WORDS) ?? []) {
            if (type === "month" && !/\d/.test(value)) calendar.months.set(word, month);
            else if (type !== "dayPeriod") calendar.others.add(word);
          }
        }
      }
    }
  }
  calendars.set(locale, calendar);
  return calendar;
}
