import { type Fields, type Json, list, parts, type Sources, table } from "./sources.js";

/** The currency that a region uses today. */
export function currencyOf(sources: Sources, region: string): string {
  const history: Json[] = sources.supplemental("currencyData").currencyData.region[region] ?? [];
  const entries = history.flatMap((entry) => Object.entries<Json>(entry));
  return entries.find(([, use]) => !use._to && use._tender !== "false")?.[0] ?? "XXX";
}

export function numberFields(sources: Sources, name: string): Fields {
  const { numbers } = sources.main("numbers", "numbers", name);
  const { currencies } = sources.main("numbers", "currencies", name).numbers;
  const own = currencies[currencyOf(sources, sources.likely(name).region)] ?? {};
  const { native } = numbers.otherNumberingSystems;
  if (!["latn", native].includes(numbers.defaultNumberingSystem)) throw new Error(`${name} has a third set of digits`);

  const moneyPattern = (id: string): string => own.pattern ?? numbers[`currencyFormats-numberSystem-${id}`].standard;
  const system = (id: string) => {
    const symbols = numbers[`symbols-numberSystem-${id}`];
    return list([
      id,
      sources.supplemental("numberingSystems").numberingSystems[id]._digits,
      symbols.decimal,
      symbols.group,
      own.decimal ?? symbols.currencyDecimal ?? symbols.decimal,
      own.group ?? symbols.currencyGroup ?? symbols.group,
      ...["minusSign", "percentSign", "perMille", "exponential", "infinity", "nan"].map((key) => symbols[key]),
      numbers[`decimalFormats-numberSystem-${id}`].standard,
      numbers[`percentFormats-numberSystem-${id}`].standard,
      moneyPattern(id),
    ]);
  };
  const compact = numbers[`decimalFormats-numberSystem-${numbers.defaultNumberingSystem}`];
  const latin = numbers["symbols-numberSystem-latn"];
  const [positive = "", negative = `-${positive}`] = plain(moneyPattern("latn"))
    .replace(/[#0][#0,.]*/g, "#")
    .split(";");
  const symbols = Object.entries<Json>(currencies).filter(([code, { symbol }]) => symbol && symbol !== code);
  return {
    latin: system("latn"),
    native: system(native),
    prefersNative: numbers.defaultNumberingSystem === "latn" ? "" : "yes",
    groupsFrom: String(3 + Number(numbers.minimumGroupingDigits)),
    compactShort: compactForms(compact.short.decimalFormat),
    compactLong: compactForms(compact.long.decimalFormat),
    symbols: list(symbols.map(([code, { symbol }]) => code + symbol).sort()),
    plurals: pluralRules(sources, name),
    "js.separators": list([latin.decimal, plain(latin.group).replace("'", "’")]),
    "js.money": list([positive, negative]),
  };
}

/** Carbone writes no-break spaces as plain ones. */
export function plain(text: string): string {
  return text.replace(/[\u00a0\u202f]/g, " ");
}

/** An item for each power of ten from 1000: the usual form, then those of the plural categories that differ. */
function compactForms(patterns: Record<string, string>): string {
  const items: string[] = [];
  for (let power = "1000"; patterns[`${power}-count-other`]; power += "0") {
    const prefix = `${power}-count-`;
    const other = patterns[`${prefix}other`] as string;
    const special = Object.entries(patterns).filter(([key, form]) => key.startsWith(prefix) && form !== other);
    const forms = [other, ...special.map(([key, form]) => `${key.slice(prefix.length)}:${form}`)];
    items.push(parts(forms.map((form) => form.replace(/'([^']+)'/g, "$1"))));
  }
  return list(items);
}

/** Such as "one:i=1&v=0|few:i%10=2..4&i%100!=12..14~n=0", where ~ is "or". */
function pluralRules(sources: Sources, name: string): string {
  const all = sources.supplemental("plurals")["plurals-type-cardinal"];
  // Plurals are not inherited as the rest is: pt-AO has those of pt, not of pt-PT.
  const own = all[name] ?? all[sources.likely(name).language] ?? all.und;
  const rules = Object.entries<string>(own).map(([key, rule]) => {
    const condition = rule.replace(/@.*/, "").replaceAll(" and ", "&").replaceAll(" or ", "~").replaceAll(" ", "");
    return condition && `${key.replace("pluralRule-count-", "")}:${condition}`;
  });
  return list(rules.filter(Boolean));
}

/** For each code: its decimals, its English symbol, a bar and its English name. */
export function currencyTable(sources: Sources): string {
  const { fractions } = sources.supplemental("currencyData").currencyData;
  const english = Object.entries<Json>(sources.main("numbers", "currencies", "en").numbers.currencies);
  return table(
    english.map(([code, entry]) => {
      const name = (entry["displayName-count-one"] ?? entry.displayName).replace(/ \(.*|[()]/g, "");
      return [code, `${(fractions[code] ?? fractions.DEFAULT)._digits}${entry.symbol ?? code}|${name}`];
    }),
  );
}
