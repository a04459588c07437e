// Package project is the loader. This side keeps the files, and hands each over when it is asked for.
import type { Bridge } from "./bridge/bridge.js";
import { Resource } from "./bridge/resource.js";
import type { Tape } from "./bridge/tape.js";
import { type JsonText, jsonText } from "./data.js";
import { decodeText, latin1 } from "./decode.js";
import { badOption, CompileOptions, needOptions, optionNames } from "./options.js";
import { ProjectStore, plainPath } from "./project-files.js";
import type * as Types from "./project-types.js";
import { CompiledTemplate } from "./template.js";
import { fixture } from "./typed.js";
import type { Diagnostic, HostFunction, Template } from "./types.js";

// The forms in which a file may be asked for, as in internal/host/project.
const PRESENCE = 0;
const TEXT = 1;

interface Outline {
  templates: string[];
  locales: string[];
  host?: string;
  module?: string;
}

type Planned = Types.TemplateDescription & { serial: number };

export class LoadedProject implements Types.Project {
  readonly #bridge: Bridge;
  readonly #id: number;
  readonly #store: ProjectStore;
  readonly #functions: HostFunction[];
  readonly #globals: unknown;
  readonly #compiled = new Map<string, { serial: number; resource: Resource; template: Template }>();
  readonly #changed = new Set<string>();
  #outline: Outline | undefined;

  constructor(bridge: Bridge, files: Types.ProjectFiles | Types.FileSource, options?: Types.ProjectOptions) {
    const known = [...optionNames(bridge), "name", "parents", "now"];
    const { name, parents, now, ...given } = needOptions(options, known, "compile");
    if (now !== undefined && !Number.isFinite(now)) throw badOption("the option now must be a number of milliseconds");
    const checked = new CompileOptions(bridge, given);
    const store = new ProjectStore(files, parents);
    const introduce = () => {
      // The wasm is loading the project afresh, and will count its plans from the start.
      this.#compiled.clear();
      return { name, parents: store.parents, now, options: checked.json, globals: given.globals };
    };
    this.#bridge = bridge;
    this.#id = bridge.newHandle();
    this.#store = store;
    this.#globals = given.globals;
    this.#functions = [
      introduce,
      (folder) => store.list(folder),
      (path, form) => this.#hand(path, form),
      ...checked.functions,
    ];
    this.#describeAll();
  }

  get templates(): string[] {
    return [...this.#describeAll().templates];
  }

  get locales(): string[] {
    return [...this.#describeAll().locales];
  }

  get host(): string | undefined {
    return this.#describeAll().host;
  }

  get module(): string | undefined {
    return this.#describeAll().module;
  }

  compile(name: string, options?: Types.InLocale): Template {
    const words = wordsOf(name, options);
    const { serial, locale } = this.#ask<Planned>("describeProjectTemplate", ...words);
    const key = `${locale} ${words[0]}`;
    const kept = this.#compiled.get(key);
    if (kept?.serial === serial && !kept.resource.disposed) return kept.template;
    const resource = this.#resourceOf(...words, "");
    const template = new CompiledTemplate(resource, this.#globals);
    this.#compiled.set(key, { serial, resource, template });
    return template;
  }

  /** For the command line, which disposes of it. */
  documentResource(name: string, options?: Types.InLocale): Resource {
    return this.#resourceOf(...wordsOf(name, options), "document");
  }

  describe(name: string, options?: Types.InLocale): Types.TemplateDescription {
    const { serial: _, ...description } = this.#ask<Planned>("describeProjectTemplate", ...wordsOf(name, options));
    return description;
  }

  samples(name: string, options?: Types.InLocale): Types.ProjectSample[] {
    return this.sampleTexts(name, options).map(({ name, json }) => ({ name, data: dataOf(json) }));
  }

  sampleTexts(name: string, options?: Types.InLocale): Types.SampleText[] {
    return this.#ask("projectSamples", ...wordsOf(name, options));
  }

  data(name: string, json?: string | JsonText, options?: Types.InLocale): unknown {
    return fixture(this.#ask<string>("projectData", ...wordsOf(name, options), asJSON(json)));
  }

  check(name?: string, options?: Types.InLocale & { data?: string | JsonText }): Diagnostic[] {
    const { locale, data } = needOptions(options, name === undefined ? [] : ["locale", "data"], "compile");
    return this.#ask("checkProject", ...wordsOf(name ?? "", { locale }), asJSON(data));
  }

  problems(): Diagnostic[] {
    return this.#ask("projectProblems");
  }

  read(path: string): Types.FileContent | undefined {
    return this.#store.read(plainPath(path));
  }

  resource(urlPath: string): { path: string; content: Types.FileContent } | undefined {
    const path = this.#ask<string>("projectResource", decoded(plainPath(urlPath).replace(/[?#].*/s, "")));
    const content = path ? this.read(path) : undefined;
    return content === undefined ? undefined : { path, content };
  }

  update(path: string, content?: Types.FileContent): void {
    if (content === undefined) this.#store.reset(this.#touch(path));
    else this.#store.set(this.#touch(path), content);
  }

  remove(path: string): void {
    this.#store.set(this.#touch(path), undefined);
  }

  #resourceOf(...words: string[]): Resource {
    return new Resource(this.#bridge, "compileInProject", (tape) => this.#post(tape, words), this.#functions);
  }

  #touch(path: string): string {
    this.#changed.add(plainPath(path));
    this.#outline = undefined;
    return plainPath(path);
  }

  #describeAll(): Outline {
    this.#outline ??= this.#ask<Outline>("describeProject");
    return this.#outline;
  }

  #hand(path: string, form: number): string | undefined {
    const content = this.#store.read(path);
    if (content === undefined || form === PRESENCE) return content === undefined ? content : "";
    if (form === TEXT) return typeof content === "string" ? content : decodeText(content);
    return latin1(typeof content === "string" ? new TextEncoder().encode(content) : content);
  }

  #post(tape: Tape, values: unknown[]): void {
    for (const value of [this.#id, JSON.stringify([...this.#changed]), ...values]) tape.value(value);
    this.#changed.clear();
  }

  #ask<Reply>(operation: string, ...values: unknown[]): Reply {
    const call = { operation, phase: "compile", functions: this.#functions } as const;
    return JSON.parse(this.#bridge.call(call, (tape) => this.#post(tape, values)).replyText());
  }
}

function wordsOf(name: string, options: Types.InLocale | undefined): [name: string, locale: string] {
  const { locale = "" } = needOptions(options, ["locale"], "compile");
  if (typeof locale !== "string") throw badOption("the option locale must be a string");
  return [plainPath(name), locale];
}

function asJSON(json: string | JsonText | undefined): JsonText | undefined {
  return typeof json === "string" ? jsonText(json) : json;
}

/** Gives data that can be read and spread, unless JavaScript would round a number of it or reorder its keys. */
function dataOf(json: string): unknown {
  const parsed: unknown = JSON.parse(json);
  const isPlain = typeof parsed === "object" && JSON.stringify(parsed) === json;
  return fixture(isPlain ? parsed : json);
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
