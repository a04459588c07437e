import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { run } from "../tools.js";

export const cldrRelease = "48.2.0";
const dayjsRelease = "1.11.23";

/** The packages are large and have no types, and each use reads one corner of them. */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Json = any;

/** The fields of a locale's pack, by name. */
export type Fields = Record<string, string>;

/** Unicode's packages and Day.js, in a folder of their own. */
export class Sources {
  readonly require: NodeJS.Require;
  /** Every locale at CLDR's modern level, but those that only spell out another's script. */
  readonly names: string[];
  private readonly read = new Map<string, Json>();

  constructor(private readonly folder: string) {
    if (!existsSync(join(folder, "node_modules"))) {
      const cldr = ["core", "bcp47", "numbers-full", "dates-full", "misc-full"].map((p) => `cldr-${p}@${cldrRelease}`);
      writeFileSync(join(folder, "package.json"), "{}");
      run("npm", ["install", "--ignore-scripts", "--prefix", folder, ...cldr, `dayjs@${dayjsRelease}`]);
    }
    this.require = createRequire(join(folder, "package.json"));
    this.names = this.modern.filter((name) => !this.onlySpellsScript(name));
  }

  get modern(): string[] {
    const levels = this.json("cldr-core/coverageLevels").effectiveCoverageLevels;
    return Object.keys(levels).filter((name) => levels[name] === "modern" && name !== "und");
  }

  json(path: string): Json {
    if (!this.read.has(path)) {
      this.read.set(path, JSON.parse(readFileSync(join(this.folder, "node_modules", `${path}.json`), "utf8")));
    }
    return this.read.get(path);
  }

  supplemental(file: string): Json {
    return this.json(`cldr-core/supplemental/${file}`).supplemental;
  }

  main(part: "numbers" | "dates" | "misc", file: string, name: string): Json {
    return this.json(`cldr-${part}-full/main/${name}/${file}`).main[name];
  }

  /** A name with its likely script and region filled in. */
  likely(name: string): { language: string; script: string; region: string } {
    const table = this.supplemental("likelySubtags").likelySubtags;
    const [language = "", ...rest] = name.split("-");
    const script = rest.find((part) => /^[A-Z][a-z]{3}$/.test(part));
    const region = rest.find((part) => /^([A-Z]{2}|\d{3})$/.test(part));
    const full = (table[`${language}-${script ?? region}`] ?? table[language]).split("-");
    return { language, script: script ?? full[1], region: region ?? full[2] };
  }

  /** A name and those that it inherits from, nearest first. */
  lineage(name: string): string[] {
    const parents = this.supplemental("parentLocales").parentLocales.parentLocale;
    const parent = parents[name] ?? name.replace(/(^|-)[^-]+$/, "");
    const own = this.onlySpellsScript(name) ? [] : [name];
    return parent === "" || parent === "und" ? own : [...own, ...this.lineage(parent)];
  }

  private onlySpellsScript(name: string): boolean {
    const { language, script } = this.likely(name.split("-")[0] as string);
    return name === `${language}-${script}`;
  }
}

/** Joins the items of a list field. */
export function list(items: string[]): string {
  return joined(items, "|");
}

/** Joins the parts of one item. */
export function parts(items: string[]): string {
  return joined(items, "~");
}

function joined(items: string[], separator: string): string {
  const bad = items.findIndex((item) => typeof item !== "string" || item.includes(separator) || /\n|^\^$/.test(item));
  if (bad >= 0) throw new Error(`a pack cannot hold item ${bad} of ${JSON.stringify(items)}`);
  return items.join(separator);
}

/** A table that Go searches by key. */
export function table(entries: [string, string][]): string {
  return entries.map(([key, value]) => `${key}=${value};`).join("");
}
