// Carbone's own forms. Day.js states many as functions, so those are run over every number that can come up.
import { gregorian, names } from "./dates.js";
import { plain } from "./numbers.js";
import { type Fields, type Json, list, parts, type Sources } from "./sources.js";

/** Where Day.js's name for a locale is not CLDR's. */
const renamed: Record<string, string> = {
  "en-001": "en-gb",
  fil: "tl-ph",
  hy: "hy-am",
  no: "nb",
  pa: "pa-in",
  pt: "pt-br",
  "pt-PT": "pt",
  sr: "sr-cyrl",
  "sr-Latn": "sr",
  uz: "uz-latn",
  zh: "zh-cn",
  "zh-Hant": "zh-tw",
  "zh-Hant-HK": "zh-hk",
};

const range = (length: number) => Array.from({ length }, (_, i) => i);

export function dayjsFields(sources: Sources, name: string): Fields {
  const known = sources.require("dayjs/locale.json").map((entry: Json) => entry.key);
  const keys = sources.lineage(name).map((one) => renamed[one] ?? one.toLowerCase());
  const key = keys.find((one) => known.includes(one));
  const calendar = gregorian(sources, name);
  return key ? fromDayjs(sources, key, calendar) : fromCLDR(calendar);
}

function fromDayjs(sources: Sources, key: string, calendar: Json): Fields {
  const dayjs = sources.require("dayjs");
  dayjs.extend(sources.require("dayjs/plugin/localizedFormat"));
  dayjs.extend(sources.require("dayjs/plugin/relativeTime"));
  sources.require(`dayjs/locale/${key}`);
  const locale = dayjs.Ls[key];
  const on = (month: number, day = 1, minutes = 0) => dayjs(new Date(2026, month, day, 0, minutes)).locale(key);
  const months = (pattern: string) =>
    list(
      range(12).map((month) =>
        on(month)
          .format(pattern)
          .replace(/^1 /, (day: string) => (pattern[0] === "D" ? "" : day)),
      ),
    );
  const days = (pattern: string) => list(range(7).map((day) => on(1, 1 + day).format(pattern)));
  const periods = (pattern: string) => choice(range(48).map((half) => on(0, 1, 30 * half).format(pattern)));
  const formats = { ...dayjs.Ls.en.formats, ...locale.formats };
  return {
    "js.shortMonths": months("D MMM"),
    "js.loneShortMonths": months("MMM"),
    "js.shortDays": days("ddd"),
    "js.shortestDays": days("dd"),
    "js.inflects": months("D MMMM") === months("MMMM") ? "" : "yes",
    "js.periods": list([periods("A"), periods("a")]),
    "js.ordinals": list(
      [undefined, "W"].map((period) => choice(range(54).map((n) => ordinal(locale, n || 1, period)))),
    ),
    ...patternFields(formats, calendar),
    ...Object.fromEntries(
      ["interval", "future", "past"].map((tense) => [`js.${tense}`, phrases(locale.relativeTime, tense)]),
    ),
  };
}

/** Day.js lacks a few languages. They get CLDR's forms, and no intervals. */
function fromCLDR(calendar: Json): Fields {
  const { months, days, dateFormats, timeFormats } = calendar;
  const { am, pm } = calendar.dayPeriods.format.abbreviated;
  const periods = choice(range(48).map((half) => plain(half < 24 ? am : pm)));
  const joined = (style: string) =>
    calendar.dateTimeFormats[style].replace("{1}", dateFormats[style]).replace("{0}", timeFormats.short);
  const numeric = dateFormats.short.replace(/y+/, "y").replace(/\bM\b/, "MM").replace(/\bd\b/, "dd");
  const patterns = {
    LT: timeFormats.short,
    LTS: timeFormats.medium,
    L: numeric,
    LL: dateFormats.long,
    LLL: joined("long"),
    LLLL: joined("full"),
  };
  return {
    "js.shortMonths": names(months.format.abbreviated),
    "js.loneShortMonths": names(months["stand-alone"].abbreviated),
    "js.shortDays": names(days.format.abbreviated),
    "js.shortestDays": names(days.format.short),
    "js.inflects": "yes",
    "js.periods": list([periods, periods]),
    "js.ordinals": list([choice(["#"]), choice(["#"])]),
    ...patternFields(Object.fromEntries(Object.entries(patterns).map(([key, text]) => [key, toDayjs(text)])), calendar),
    ...Object.fromEntries(["interval", "future", "past"].map((tense) => [`js.${tense}`, list(Array(6).fill(""))])),
  };
}

function patternFields(formats: Json, calendar: Json): Fields {
  const sizes = ["L", "LL", "LLL", "LLLL"];
  const shortened = (pattern: string) =>
    pattern.replace(/(\[[^\]]+])|MMMM|MM|DD|dddd/g, (all, text) => text ?? all.slice(1));
  return {
    "js.times": list([formats.LT, formats.LTS]),
    "js.dates": list(
      sizes.map((size) =>
        size === "LL" ? toDayjs(calendar.dateFormats.long, calendar.eras.eraAbbr[1]) : formats[size],
      ),
    ),
    "js.shortDates": list(sizes.map((size) => formats[size.toLowerCase()] ?? shortened(formats[size]))),
  };
}

const tokens: Record<string, string> = {
  y: "YYYY",
  yy: "YY",
  d: "D",
  dd: "DD",
  EEE: "ddd",
  EEEE: "dddd",
  a: "A",
  B: "A",
};

function toDayjs(pattern: string, era = ""): string {
  return plain(pattern).replace(/'([^']*)'|([a-zA-Z])\2*/g, (all, text) => {
    if (text !== undefined || all === "G") return `[${text === "" ? "'" : (text ?? era)}]`;
    if (!tokens[all] && !/^[MHhms]/.test(all)) throw new Error(`Day.js has no token for ${all} in ${pattern}`);
    return tokens[all] ?? all;
  });
}

function ordinal(locale: Json, n: number, period: string | undefined): string {
  return String(locale.ordinal?.(n, period) ?? n)
    .replace(/[[\]]/g, "")
    .replace(String(n), "#");
}

/** The largest count of each unit that is put into words. From 200 years on, the last two digits decide. */
const units = { s: 1, m: 44, h: 21, d: 25, M: 10, y: 199 };

function phrases(words: Json, tense: string): string {
  const phrase = (unit: string, n: number) => {
    const key = n > 1 ? unit + unit : unit;
    const form = words?.[key];
    if (!form) return "";
    const bare =
      typeof form === "string" ? form.replace("%d", String(n)) : form(n, tense === "interval", key, tense === "future");
    const frame = words[tense] ?? "%s";
    return (typeof frame === "string" ? frame.replace("%s", bare) : frame(bare)).replace(String(n), "#");
  };
  return list(Object.entries(units).map(([unit, most]) => choice(range(most + 1).map((n) => phrase(unit, n || 1)))));
}

/** A text for each number from 0: a letter for each, of which the last holds for all that follow, then the texts. */
function choice(texts: string[]): string {
  const distinct = [...new Set(texts)];
  const letters = texts.map((text) => String.fromCharCode(65 + distinct.indexOf(text))).join("");
  if (distinct.length > 58) throw new Error(`too many forms: ${distinct}`);
  return parts([letters.replace(/(.)\1+$/, "$1"), ...distinct]);
}
