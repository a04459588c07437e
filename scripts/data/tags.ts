// The tables by which Go finds the pack, the currency and the weeks of any tag.
import { currencyOf } from "./numbers.js";
import { type Json, type Sources, table } from "./sources.js";

const weekdays = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

export function tagTables(sources: Sources): Record<string, string> {
  const { names } = sources;
  const isKnown = (tag: string) => names.includes(tag.split("-")[0] as string);
  const { languageAlias, territoryAlias } = sources.supplemental("aliases").metadata.alias;
  const replacements = (aliases: Json) =>
    Object.entries<Json>(aliases).map(([old, { _replacement }]): [string, string] => [old, _replacement.split(" ")[0]]);
  const parents = Object.entries<string>(sources.supplemental("parentLocales").parentLocales.parentLocale);
  const likely = Object.entries<string>(sources.supplemental("likelySubtags").likelySubtags);
  const { firstDay, minDays } = sources.supplemental("weekData").weekData;
  const regions = ["001", ...Object.keys(sources.supplemental("currencyData").currencyData.region)];
  const week = (region: string) =>
    `${weekdays.indexOf(firstDay[region] ?? firstDay["001"])}${minDays[region] ?? minDays["001"]}`;
  return {
    packNames: table([
      ...names.map((name): [string, string] => [name, ""]),
      ...parents.filter(([name, parent]) => !names.includes(name) && names.includes(parent) && isKnown(name)),
    ]),
    aliases: table([
      ...replacements(languageAlias).filter(([old, now]) => /^[a-z]{2,3}$/.test(old) && isKnown(now) && !isKnown(old)),
      ...replacements(territoryAlias).filter(([old]) => /^[A-Z]{2}$/.test(old)),
    ]),
    likelyTags: table(likely.filter(([tag]) => isKnown(tag)).map(([tag, full]) => [tag, full.replace(/^\w+-/, "")])),
    regions: table(regions.map((region) => [region, currencyOf(sources, region) + week(region)])),
  };
}
