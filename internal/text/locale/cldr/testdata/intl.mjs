// Prints what Intl makes of the questions on standard input, for the sweep in intl_test.go.
import { readFileSync } from "node:fs";

const { locales, numbers, counts } = JSON.parse(readFileSync(0, "utf8"));
const moment = Date.UTC(2026, 2, 9, 17, 5, 9);

function answers({ tag, currency }) {
  const number = (options) => numbers.map(new Intl.NumberFormat(tag, { roundingMode: "halfEven", ...options }).format);
  const compact = (compactDisplay) => number({ notation: "compact", compactDisplay, maximumSignificantDigits: 3 });
  const dates = (options) => new Intl.DateTimeFormat(tag, { calendar: "gregory", timeZone: "UTC", ...options });
  const names = (options, length, instant) => Array.from({ length }, (_, i) => instant(i)).map(dates(options).format);
  const styles = (key) => ["short", "medium", "long", "full"].map((style) => dates({ [key]: style }).format(moment));
  const plural = (count) =>
    new Intl.PluralRules(tag, { minimumFractionDigits: count.split(".")[1]?.length }).select(Number(count));
  return {
    decimal: number({}),
    percent: number({ style: "percent" }),
    currency: number({ style: "currency", currency }),
    compact_short: compact("short"),
    compact_long: compact("long"),
    months: names({ month: "long" }, 12, (i) => Date.UTC(2026, i, 1)),
    weekdays: names({ weekday: "long" }, 7, (i) => Date.UTC(2026, 1, 1 + i)),
    dates: styles("dateStyle"),
    times: styles("timeStyle").slice(0, 2),
    plurals: counts.map(plural),
  };
}

console.log(JSON.stringify({ release: process.versions.cldr, answers: locales.map(answers) }));
