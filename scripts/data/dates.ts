import { type Fields, type Json, list, parts, type Sources } from "./sources.js";

const styles = ["short", "medium", "long", "full"];

export function gregorian(sources: Sources, name: string): Json {
  return sources.main("dates", "ca-gregorian", name).dates.calendars.gregorian;
}

export function names(table: Record<string, string>): string {
  return list(Object.values(table));
}

export function dateFields(sources: Sources, name: string): Fields {
  const calendar = gregorian(sources, name);
  const { months, days, dayPeriods, eras } = calendar;
  // Java has no flexible periods of the day (B). People type a plain space, and a pattern reads text too.
  const patterns = (table: Json) =>
    list(styles.map((style) => table[style].replaceAll("\u202f", " ").replace(/'[^']*'|B/g, javaField)));
  return {
    months: names(months.format.wide),
    loneMonths: names(months["stand-alone"].wide),
    days: names(days.format.wide),
    loneDays: names(days["stand-alone"].wide),
    "java.shortMonths": names(months.format.abbreviated),
    "java.loneShortMonths": names(months["stand-alone"].abbreviated),
    "java.shortDays": names(days.format.abbreviated),
    "java.meridiems": list([dayPeriods.format.abbreviated.am, dayPeriods.format.abbreviated.pm]).replaceAll(
      "\u202f",
      " ",
    ),
    "java.eras": list([eras.eraAbbr[0], eras.eraAbbr[1]]),
    "java.dates": patterns(calendar.dateFormats),
    "java.times": patterns(calendar.timeFormats),
    "java.joiners": patterns(calendar["dateTimeFormats-atTime"].standard),
  };
}

function javaField(text: string): string {
  return text === "B" ? "a" : text;
}

/** Zones share their names in families, which are CLDR's metazones and the few zones that have names of their own. */
export class ZoneFamilies {
  /** The place of each IANA name's family in a pack's list. */
  readonly places: Record<string, number> = {};
  private readonly families: { metazone?: string; zone?: string }[] = [];

  constructor(private readonly sources: Sources) {
    const histories = sources.supplemental("metaZones").metaZones.metazoneInfo.timezone;
    for (const entry of Object.values<Json>(sources.json("cldr-bcp47/bcp47/timezone").keyword.u.tz)) {
      const aliases: string[] = entry._alias?.split(" ") ?? [];
      const zone = aliases[0];
      if (!zone?.includes("/")) continue;
      const metazone = at(histories, zone)?.find((use: Json) => !use.usesMetazone._to)?.usesMetazone._mzone;
      const hasOwn = sources.names.some((name) => at(this.namesIn(name).zone, zone)?.long);
      if (!metazone && !hasOwn) continue;
      const family = { metazone, zone: hasOwn ? zone : undefined };
      let place = this.families.findIndex((one) => one.metazone === metazone && one.zone === family.zone);
      if (place < 0) place = this.families.push(family) - 1;
      for (const alias of aliases) this.places[alias] = place;
    }
  }

  /** An item for each family: its long names in winter and in summer, then its short ones. */
  field(name: string): string {
    const all = this.namesIn(name);
    const items = this.families.map(({ metazone, zone }) => {
      const [own, shared] = [zone && at(all.zone, zone), metazone && all.metazone?.[metazone]];
      const texts = ["long", "short"].flatMap((width) =>
        ["standard", "daylight"].map((season) => own?.[width]?.[season] ?? shared?.[width]?.[season] ?? ""),
      );
      return parts(texts.map((text) => text.replace("∅∅∅", ""))).replace(/~+$/, "");
    });
    return list(items);
  }

  private namesIn(name: string): Json {
    return this.sources.main("dates", "timeZoneNames", name).dates.timeZoneNames;
  }
}

function at(tree: Json, path: string): Json {
  return path.split("/").reduce((node, key) => node?.[key], tree);
}
