import type { Bridge } from "../bridge/bridge.js";
import { type JsonText, jsonText } from "../data.js";
import type { DocumentPart } from "../document-types.js";
import { type Engine, engine } from "../engine.js";
import type { ProjectOptions } from "../project-types.js";
import type { CheckOptions, Fix, MessageFile, Span } from "../types.js";
import { type Flags, UsageError } from "./arguments.js";
import { type Files, STANDARD_STREAM, textOf } from "./files.js";
import { gather, isFile, type Kind, kindOf, readPartial } from "./folder.js";
import { warnOfRepeats, warnOfUnused } from "./ignored.js";
import type { DiskProject } from "./project.js";
import { excerpt, quote, type Source } from "./terminal.js";

/** Starts the name of a JSON file, or a file of messages, in a span. No partial has a name like it. */
const JSON_MARK = "\0/";

/** An error or a diagnostic. */
export interface Finding {
  severity?: string;
  code: string;
  message: string;
  span?: Span;
  fix?: Fix;
}

export const ownWasm = () => new URL("../proviso.wasm", import.meta.url);

/** One template or one folder, with all that the flags say about it. It knows which file each span points into. */
export class Job {
  readonly engine: Engine;
  /** The project that it is in, and its name there. That of a folder is "" or ends in a slash. */
  home: { disk: DiskProject; name: string } | undefined;
  /** By the name that spans give, which for the template is none. */
  private readonly sources = new Map<string | undefined, Source>();
  private bytes: Uint8Array | undefined;
  private knownKind: Kind | undefined;
  private parts: DocumentPart[] | undefined;

  constructor(
    readonly bridge: Bridge,
    private readonly files: Files,
    readonly path: string,
    readonly flags: Flags,
  ) {
    this.engine = engine(bridge, ownWasm);
    this.sources.set(undefined, { path: titleOf(path), text: "" });
  }

  get isDocument(): boolean {
    return (!this.home || isFile(this.path)) && this.kind().document;
  }

  openDocument(): { bytes: Uint8Array; options: object } {
    const { dialect = "carbone", format, entry, partial } = this.flags;
    if (dialect !== "carbone" || format || entry || partial) {
      throw new UsageError("a document has Carbone's tags, and takes no --format, --entry or --partial");
    }
    return { bytes: this.content(), options: this.options() };
  }

  /** Reads the template and its partials. */
  open(): { text: string; options: CheckOptions } {
    const { bridge, files, path, flags } = this;
    const kind = this.kind();
    const text = textOf(titleOf(path), this.content());
    this.sources.set(undefined, { path: titleOf(path), text });
    const options = {
      ...this.options(),
      dialect: flags.dialect ?? (kind.dialect || this.askForDialect(text)),
      format: flags.format ?? kind.format,
      entry: flags.entry,
    } as CheckOptions;
    const partials = (flags.partial ?? []).map((argument) => readPartial(files, argument, path));
    warnOfRepeats(partials.map(({ name }) => `the partial "${name}"`));
    if (options.dialect === "carbone") warnOfUnused(flags, ["partial"], "a Carbone template");
    if (options.dialect === "haplo") {
      warnOfUnused(
        flags,
        ["format", "partial", "locale", "messages", "time-zone", "quirks", "escaping"],
        "a condition or a form",
      );
    }
    const texts = () => Object.fromEntries(partials.map(({ name, text }) => [name, text]));
    partials.push(...gather(bridge, files, path, text, { ...options, partials: texts() }));
    for (const partial of partials) this.sources.set(partial.name, partial);
    return { text, options: { ...options, partials: texts() } };
  }

  /** What the flags say, for a project to put before its own options. */
  projectOptions(): ProjectOptions {
    const { dialect, format, entry, partial = [] } = this.flags;
    const partials = partial.map((argument) => readPartial(this.files, argument, this.path));
    for (const each of partials) this.sources.set(each.name, each);
    const texts = Object.fromEntries(partials.map(({ name, text }) => [name, text]));
    return {
      ...this.options(),
      dialect,
      format,
      entry,
      partials: partial.length > 0 ? texts : undefined,
    } as ProjectOptions;
  }

  /** Reads the data. In a project that is a sample, and without an argument it is the first one. */
  data(argument: string | undefined): unknown {
    const { home } = this;
    return home ? home.disk.project.data(home.name, this.json(argument)) : this.json(argument);
  }

  /** Reads JSON from a file, or from the argument itself. The engine parses it, so long numbers keep their digits. */
  json(argument: string | undefined, flag = "--data"): JsonText | undefined {
    return argument === undefined ? undefined : jsonText(...this.readJSON(argument, flag));
  }

  /** Gives a span as `file:line:column`. Those mean nothing in a document, so there it quotes the text. */
  place(span: Span | undefined): string {
    const path = this.pathOf(span?.file);
    if (!span) return path;
    if (!this.isInDocument(span)) return `${path}:${span.line}:${span.column}`;
    const { bytes, options } = this.openDocument();
    this.parts ??= this.engine.readDocument(bytes, options).parts;
    return `${path} at ${quote(this.parts.find(({ name }) => name === span.file)?.text ?? "", span)}`;
  }

  describe({ severity = "error", code, message, span, fix }: Finding): string[] {
    const text = span && this.sourceOf(span.file)?.text;
    // A message about a document has its own quotation.
    const place = span && this.isInDocument(span) ? titleOf(this.path) : this.place(span);
    return [
      `${place}: ${severity}: ${message} [${code}]`,
      ...(span && text ? excerpt(text, span) : []),
      ...(fix ? [`  fix: ${fix.title}`] : []),
    ];
  }

  /** Copies a result, with the path of its file in every span. */
  withPaths<T>(result: T): T {
    if (Array.isArray(result)) return result.map((item) => this.withPaths(item)) as T;
    if (typeof result !== "object" || result === null) return result;
    const entries = Object.entries(result).map(([key, value]) => {
      if (key === "value" || value === undefined) return [key, value];
      if (key !== "span" && key !== "body") return [key, this.withPaths(value)];
      return [key, { ...value, file: this.pathOf(value.file) }];
    });
    return Object.fromEntries(entries);
  }

  private kind(): Kind {
    this.knownKind ??= kindOf(this.bridge, this.path, this.content());
    return this.knownKind;
  }

  private content(): Uint8Array {
    this.bytes ??= this.files.read(this.path);
    return this.bytes;
  }

  private isInDocument({ file }: Pick<Span, "file">): boolean {
    return !file?.startsWith(JSON_MARK) && !(file && this.home?.disk.has(file)) && this.isDocument;
  }

  /** A span in a document names one of its parts. */
  private pathOf(file: string | undefined): string {
    return this.sourceOf(file)?.path ?? `${titleOf(this.path)}(${file})`;
  }

  private sourceOf(file: string | undefined): Source | undefined {
    if (this.sources.has(file) || file === undefined || this.isInDocument({ file })) return this.sources.get(file);
    return this.home?.disk.source(file);
  }

  private options(): object {
    const { globals, settings, limits, locale, quirks } = this.flags;
    const parse = (argument: string | undefined, flag: string) =>
      argument === undefined ? undefined : this.engine.parseJSON(...this.readJSON(argument, flag));
    return {
      globals: this.json(globals, "--globals"),
      settings: parse(settings, "--settings"),
      limits: parse(limits, "--limits"),
      locale,
      messages:
        this.flags.messages && this.engine.readMessages(...this.flags.messages.map((one) => this.messageFile(one))),
      timeZone: this.flags["time-zone"],
      quirks,
      escaping: this.flags.escaping as CheckOptions["escaping"],
    };
  }

  private messageFile(argument: string): MessageFile {
    const { locale, path } = splitMessages(argument);
    const [content, name] = this.readJSON(path, "--messages");
    if (/\.(properties|json|xlf|xliff|xml)$/i.test(name)) return { name, content, locale };
    if (path !== STANDARD_STREAM && name === JSON_MARK + path) {
      throw new UsageError(`--messages takes a .properties, .json, .xlf or .xliff file, not ${path}`);
    }
    this.sources.set(`${name}.json`, this.sources.get(name) as Source);
    return { name: `${name}.json`, content, locale };
  }

  private readJSON(argument: string, flag: string): [text: string, name: string] {
    const inPlace = /^\s*(\{.*\}|\[.*\])\s*$/s.test(argument);
    const text = inPlace ? argument : this.files.readText(argument);
    const path = inPlace ? flag : titleOf(argument);
    const name = JSON_MARK + path;
    this.sources.set(name, { path, text });
    return [text, name];
  }

  private askForDialect(text: string): never {
    const guess = this.engine.detect(text);
    const advice = guess ? `it looks like --dialect ${guess}` : "add --dialect, or use a name like note.carbone.txt";
    throw new UsageError(`the name ${titleOf(this.path)} does not give the dialect; ${advice}`);
  }
}

/** Reads `LOCALE=FILE`, or a FILE. The locale may be empty, for the default messages. */
export function splitMessages(argument: string): { locale: string | undefined; path: string } {
  const [, locale, path = argument] = /^([\w-]*)=(.+)$/s.exec(argument) ?? [];
  return { locale, path };
}

function titleOf(path: string): string {
  return path === STANDARD_STREAM ? "<stdin>" : path;
}
