import { fetchPack, readPack } from "#read-pack";
import type { Bridge } from "./bridge/bridge.js";
import type { Own } from "./bridge/module.js";
import { badOption } from "./options.js";
import type { LoadOptions, LocalePack } from "./types.js";

export interface LocaleEngine {
  /** Makes a locale ready, from its pack or by its tag. Node needs no such step. */
  loadLocale(locale: string | LocalePack | { default: LocalePack }): Promise<void>;
}

/** Hands packs to Go when it asks for them, also after a restart. Go knows which pack a tag needs, and judges it. */
export function localeEngine(bridge: Bridge, own: Own, options?: LoadOptions): LocaleEngine {
  const { wasm, locales } = options ?? {};
  const held = new Map<string, string>();
  const folders = foldersBeside(wasm, own);
  const ask = typeof locales === "function" ? locales : undefined;
  if (locales != null && !ask && !Array.isArray(locales))
    throw badOption("the option locales must be an array of packs, or a function");
  bridge.findPack = (name) => held.get(name) ?? ask?.(name) ?? readPack(folders, name);

  async function loadLocale(locale: string | { default: string }): Promise<void> {
    let text = typeof locale === "object" ? locale?.default : locale;
    if (typeof text !== "string") {
      throw badOption('a locale to load must be a tag, or the default export of "proviso/locales/<tag>"');
    }
    if (/^[^/]{0,100}$/.test(text)) {
      const name = bridge.ask<string>("packFor", text);
      if (name === "" || held.has(name)) return;
      text = ask?.(name) ?? (await fetchPack(folders, name).catch((error) => Promise.reject(missing(name, error))));
    }
    held.set(bridge.ask("openPack", text), text);
  }

  return { loadLocale };
}

/** The packs are in a folder beside the wasm: the one that was named, or else the package's own. */
function foldersBeside(wasm: LoadOptions["wasm"], own: Own): string[] {
  const places = typeof wasm === "string" || wasm instanceof URL ? [String(wasm)] : [];
  try {
    if (typeof own === "function") places.push(String((own as () => URL)()));
  } catch {
    // A bundle with no import.meta cannot know.
  }
  return places
    .filter((place) => !/^(data|blob):/.test(place))
    .map((place) => place.replace(/[^/\\]*(\?.*)?$/, "locales/"));
}

function missing(name: string, cause: Error): Error {
  const advice = `Import "proviso/locales/${name}", and pass that to loadLocale or as load({ locales: [pack] })`;
  return badOption(`the locale pack "${name}" cannot be fetched: ${cause.message}. ${advice}`);
}
