// CLDR's JSON lists each language's letters but not their order, so that comes from the same release inside Node.
import { cldrRelease, list, parts, type Sources } from "./sources.js";

const ascii = [..."abcdefghijklmnopqrstuvwxyz"];
/** What a language may sort as one of its own letters, as Swedish does with ü and Danish with aa. */
const borrowed = [..."äöüåæøőűęðđþ", "aa"];
/** These are two letters, unless a language says otherwise. */
const ligatures: Record<string, string> = { æ: "ae", œ: "oe", ß: "ss", þ: "th" };
/** Scripts with more signs than this are left in the order of their code points. */
const MOST_LETTERS = 130;

/** An item for each letter, with the spellings that count as it. Empty if the order is that of English. */
export function alphabet(sources: Sources, name: string): string {
  if (process.versions.cldr?.split(".")[0] !== cldrRelease.split(".")[0]) {
    throw new Error(`this Node has CLDR ${process.versions.cldr}; the alphabets need one with ${cldrRelease}`);
  }
  const exemplars: string = sources.main("misc", "characters", name).characters.exemplarCharacters;
  const signs = [...exemplars.matchAll(/\{([^}]+)\}|\p{L}|\p{M}/gu)].map(([all, several]) => several ?? all);
  const own = signs.filter((sign) => sign === sign.toLowerCase() && !/\p{Lm}|[\u0300-\u036f\\]/u.test(sign));
  if (own.length > MOST_LETTERS || /[^\\]-/.test(exemplars)) return "";
  const letters = ordered(name, own);
  return letters === ordered("en", own) && own.every(isLatin) && !/[^a-zøðđ|~]/.test(letters) ? "" : letters;
}

function isLatin(letter: string): boolean {
  return /\p{Script=Latin}/u.test(letter);
}

function ordered(name: string, own: string[]): string {
  const locales = [name, "en"];
  const [exact, loose] = [new Intl.Collator(locales), new Intl.Collator(locales, { sensitivity: "base" })];
  const same = (a: string, b: string) => loose.compare(a, b) === 0;
  const needsPlace = (letter: string) => {
    const [first = "", ...rest] = letter;
    // Several signs are one letter if they sort after everything else that starts like them.
    if (rest.length > 0)
      return (
        (loose.compare(letter, `${first}\uffff`) > 0 && first !== rest[0]) ||
        (letter === "aa" && loose.compare(letter, "b") > 0)
      );
    const base = ligatures[letter] ?? (letter.normalize("NFD")[0] as string);
    return ascii.includes(letter) || !/^[a-z]+$/.test(base) || !same(letter, base);
  };
  const native = [...ascii, ...own].filter((letter) => needsPlace(letter) && !same(letter, ""));
  const foreign = borrowed.filter((letter) => needsPlace(letter) && native.some((one) => same(one, letter)));
  const all = [...new Set([...native, ...foreign])];
  // As in Java, Latin letters come first in every language.
  all.sort((a, b) => Number(isLatin(b)) - Number(isLatin(a)) || exact.compare(a, b));
  const groups: string[][] = [];
  for (const letter of all) {
    const last = groups.at(-1);
    if (last && same(last[0] as string, letter)) last.push(letter);
    else groups.push([letter]);
  }
  return list(groups.map(parts));
}
