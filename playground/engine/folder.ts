// A project is kept as a zip of its folder, with the edits beside it. The zip may hold several projects, such as a
// theme and its parent. Paths here are the zip's, except where they are said to be the project's.
import { type CheckOptions, decodeText, type Engine, type FileContent, type FileSource, type Project } from "proviso";
import { above, frontPage, inProject } from "../project/paths.js";
import { toBase64 } from "../work/base64.js";
import type { ProjectRequest } from "./request.js";

/** What the pickers offer and hold. */
export interface Outline {
  roots: string[];
  root: string;
  templates: string[];
  template: string;
  samples: string[];
  locales: string[];
  /** The template's file and those of its partials, by the project's paths. */
  file?: string;
  partials?: string[];
  dialect?: CheckOptions["dialect"];
}

/** Where a page is taken to be, so that its addresses can be resolved. Nothing is ever fetched from it. */
export const ownOrigin = "https://project.invalid";

const mostFoldersTried = 300;

export class Folder {
  readonly #roots: string[];
  #edits = new Map<string, string>();
  #open: { root: string; project: Project } | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly files: Map<string, FileContent>,
  ) {
    this.#roots = this.#findRoots();
  }

  /** Gives the project with the request's edits, and the template that is meant. */
  open(request: ProjectRequest): { project: Project; root: string; template: string } {
    const root = this.#roots.find((one) => one === request.root) ?? this.#roots[0] ?? "";
    const [before, edits] = [this.#edits, new Map(request.edits.map(({ name, text }) => [name, text]))];
    this.#edits = edits;
    if (this.#open?.root !== root) this.#open = { root, project: this.#load(root) };
    const { project } = this.#open;
    for (const path of new Set([...before.keys(), ...edits.keys()])) {
      if (before.get(path) !== edits.get(path)) project.update(inProject(root, path));
    }
    const hasSample = (name: string) => project.sampleTexts(name).length > 0;
    return { project, root, template: request.template || frontPage(project.templates, hasSample) };
  }

  outline(request: ProjectRequest): Outline {
    const { project, root, template } = this.open(request);
    const outline = { roots: this.#roots, root, template, templates: project.templates, locales: project.locales };
    try {
      const { file, dialect, partials } = project.describe(template);
      const samples = project.sampleTexts(template).map(({ name }) => name);
      return { ...outline, file, dialect, samples, partials: Object.values(partials) };
    } catch {
      // The output says what is wrong.
      return { ...outline, samples: [] };
    }
  }

  /** Gives a resource in a form that needs no fetch: a style sheet as its text, and anything else as a URL. */
  embed(project: Project, address: URL, importers: string[] = []): string {
    const { path, content } = (address.origin === ownOrigin && project.resource(address.pathname)) || {};
    if (!path || content === undefined || importers.includes(path)) return "";
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    const ending = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
    // A browser tells other pictures, and fonts, by their content.
    if (ending !== "css") return `data:${ending === "svg" ? "image/svg+xml" : ""};base64,${toBase64(bytes)}`;
    const inner = (url: string) =>
      URL.canParse(url, address) ? this.embed(project, new URL(url, address), [...importers, path]) : "";
    return decodeText(bytes)
      .replace(/@import\s*(?:url\(\s*)?["']?([^"')\s;]+)["']?\s*\)?([^;]*);/g, (_, url, media) =>
        media.trim() ? `@media ${media} { ${inner(url)} }` : inner(url),
      )
      .replace(
        /url\(\s*["']?(?!["']?(?:data:|#))([^"')]+)["']?\s*\)/g,
        (_, url) => `url("${/\.eot\b/.test(url) ? "" : inner(url)}")`,
      );
  }

  #load(root: string): Project {
    const name = root.slice(above(root).length, -1);
    return this.engine.project(this.#source(root), { name, parents: root ? { "..": this.#source(above(root)) } : {} });
  }

  #source(prefix: string): FileSource {
    return {
      list: (folder) =>
        [...this.files.keys()]
          .filter((path) => path.startsWith(prefix + folder))
          .map((path) => path.slice(prefix.length)),
      read: (path) => this.#edits.get(prefix + path) ?? this.files.get(prefix + path),
    };
  }

  /** The outermost folders that say that they are projects, or else the one that holds everything. */
  #findRoots(): string[] {
    const paths = [...this.files.keys()];
    const folders = new Set([""]);
    for (const path of paths) for (let folder = above(path); folder; folder = above(folder)) folders.add(folder);
    const depth = (folder: string) => folder.split("/").length;
    const byDepth = [...folders].sort().sort((a, b) => depth(a) - depth(b));
    const roots: string[] = [];
    for (const folder of byDepth.slice(0, mostFoldersTried)) {
      if (roots.some((root) => folder.startsWith(root))) continue;
      const glimpse = { ...this.#source(folder), list: () => [] };
      if (this.files.has(`${folder}proviso.json`) || this.engine.project(glimpse).host) roots.push(folder);
    }
    const top = byDepth[1] ?? "";
    return roots.length > 0 ? roots : [paths.every((path) => path.startsWith(top)) ? top : ""];
  }
}
