// The outputs that the preview has been offered, as pages, and the files that those pages may load.
import { randomUUID } from "node:crypto";
import { resolve, sep } from "node:path";
import { latin1 } from "../../decode.js";
import type { DiskProject } from "../project.js";
import { realOf } from "./watcher.js";

export interface Content {
  type: string;
  body: string | Uint8Array;
}

/** A page is fetched straight after it is made, so few need be kept. */
const MOST_PAGES = 200;

/** No other kind of file is served, so templates, samples and messages never are. */
const resourceTypes: Record<string, string> = {
  css: "text/css",
  js: "text/javascript",
  mjs: "text/javascript",
  svg: "image/svg+xml",
  jpg: "image/jpeg",
  ico: "image/x-icon",
  ...Object.fromEntries(["png", "jpeg", "gif", "webp", "avif", "bmp"].map((name) => [name, `image/${name}`])),
  ...Object.fromEntries(["woff", "woff2", "ttf", "otf"].map((name) => [name, `font/${name}`])),
  ...Object.fromEntries(["mp4", "webm"].map((name) => [name, `video/${name}`])),
};

export class Pages {
  readonly #pages = new Map<string, string>();
  /** The file names of the scripts that a page, or a script of a page, has mentioned. Others may be a server's. */
  readonly #scripts = new Set<string>();

  constructor(private readonly disk: DiskProject) {}

  /** Gives the page's address. It is at the template's path, so that relative addresses in it work. */
  add(template: string, output: string, isHTML: boolean): string {
    const key = randomUUID();
    this.#pages.set(key, isHTML ? instrumented(output) : plain(output));
    this.#pages.delete([...this.#pages.keys()].at(-1 - MOST_PAGES) ?? "");
    this.#noteScripts(output);
    return `/${template.split("/").map(encodeURIComponent).join("/")}?page=${key}`;
  }

  find({ pathname, searchParams }: URL): Content | undefined {
    const page = this.#pages.get(searchParams.get("page") ?? "");
    return page === undefined ? this.#resource(pathname) : { type: "text/html; charset=utf-8", body: page };
  }

  #resource(urlPath: string): Content | undefined {
    const { project, folder } = this.disk;
    const type = typeOf(urlPath);
    const found = type && project.resource(urlPath);
    if (!found || found.path === project.module) return undefined;
    // A link must not lend its name to a file that would be refused.
    const written = resolve(realOf(folder), found.path);
    const real = realOf(written);
    const isHidden = real.split(sep).some((step) => step.startsWith(".") && !written.split(sep).includes(step));
    if (isHidden || typeOf(real) !== type) return undefined;
    // A host's profile knows which files are public.
    if (type === resourceTypes.js && !project.host) {
      if (!scriptsIn(found.path).every((name) => this.#scripts.has(name))) return undefined;
      this.#noteScripts(typeof found.content === "string" ? found.content : latin1(found.content));
    }
    return { type, body: found.content };
  }

  #noteScripts(text: string): void {
    for (const name of scriptsIn(text)) this.#scripts.add(name);
  }
}

export function typeOf(path: string): string | undefined {
  const ending = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
  return Object.hasOwn(resourceTypes, ending) ? resourceTypes[ending] : undefined;
}

function scriptsIn(text: string): string[] {
  return text
    .replace(/%[\da-f]{2}/gi, " ")
    .split(/[^\w.@-]+/)
    .filter((word) => /\.m?js$/i.test(word));
}

const inside = '<script src="/.proviso/inside.js"></script>';

/** A comment, an element whose content is not markup, or a start tag. Each may lack its end. */
const markup =
  /<!--.*?(?:-->|$)|<(script|style|textarea|title)\b.*?(?:<\/\1|$)|(<[a-z][^\s/>]*)(?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*/gis;

/** Tells each element where in the output it starts, and adds the script that reports clicks. */
function instrumented(html: string): string {
  const marked = html.replace(markup, (all, _, start: string | undefined, offset) =>
    start ? `${start} data-proviso="${offset}"${all.slice(start.length)}` : all,
  );
  // Anything before the doctype would change how the page is laid out.
  const [prologue = ""] = /^(?:\s*(?:<!--.*?-->|<[!?][^>]*>))*/s.exec(marked) ?? [];
  return prologue + inside + marked.slice(prologue.length);
}

function plain(text: string): string {
  const escaped = (line: string) => line.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const lines = text.replace(/.+/g, (line, offset) => `<span data-proviso="${offset}">${escaped(line)}</span>`);
  return `<!doctype html>${inside}<pre style="margin: 16px; white-space: pre-wrap">\n${lines}</pre>`;
}
