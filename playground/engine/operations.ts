import {
  type Branch,
  type CheckOptions,
  type Diagnostic,
  type Engine,
  type Example,
  fixture,
  jsonText,
  type MessageFile,
  type Options,
  type ProvisoError,
} from "proviso";
import { fromBase64 } from "../work/base64.js";
import type { Mode } from "../work/work.js";
import { Folder, ownOrigin } from "./folder.js";
import { type JsonSource, type ProjectRequest, type Request, spanOfOption, textOptions } from "./request.js";
import {
  documentOptions,
  documentRunner,
  type Filled,
  projectRunner,
  type Run,
  type Runner,
  textRunner,
} from "./runner.js";

/** One version of the output, with the JSON that gives it. */
export interface Scenario {
  name: string;
  data: string;
  globals?: string;
  output: string;
  file?: Filled;
  page?: string;
}

export interface Survey {
  scenarios: Scenario[];
  branchCount: number;
  unreachable: Branch[];
  unknown: Branch[];
  /** The sample has a number that JavaScript cannot hold. */
  rounded: boolean;
}

const sampleName = "the sample";

const pretty = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** `check` puts a bad option at the start of the source, which is not where the mistake is. */
function ofSource(found: Diagnostic[]): Diagnostic[] {
  const bad = found.find(({ code, span }) => code === "bad-option" && span.end === 0);
  if (bad) throw new Error(bad.message);
  return found;
}

/** What the page may ask of the worker. */
export class Operations {
  #document = new Uint8Array();
  #folder: Folder | undefined;

  constructor(private readonly engine: Engine) {}

  hold(document: string): void {
    this.#document = fromBase64(document);
    this.#folder = undefined;
  }

  unzip(archive: string) {
    return this.engine.unzip(fromBase64(archive));
  }

  outline(request: ProjectRequest) {
    return this.#heldFolder().outline(request);
  }

  /** What is wrong with the project as a whole, and with the chosen template. */
  checkProject(request: ProjectRequest): Diagnostic[] {
    const { project, template } = this.#heldFolder().open(request);
    const own = project.templates.includes(template) ? project.check(template, { locale: request.locale }) : [];
    return [...new Map([...project.problems(), ...own].map((one) => [JSON.stringify(one), one])).values()];
  }

  /** What the chosen template means by an address, in a form that needs no fetch. */
  embed(request: ProjectRequest, address: string): string {
    const folder = this.#heldFolder();
    const { project, template } = folder.open(request);
    return folder.embed(project, new URL(address, `${ownOrigin}/${template}`));
  }

  #heldFolder(): Folder {
    this.#folder ??= new Folder(this.engine, new Map(Object.entries(this.engine.unzip(this.#document))));
    return this.#folder;
  }

  /** The parts and tags of a document, by default the one that is held. */
  read(document?: string) {
    return this.engine.readDocument(document === undefined ? this.#document : fromBase64(document));
  }

  checkDocument(options: CheckOptions): Diagnostic[] {
    return this.#despiteBadInputs(options, (usable) =>
      ofSource(this.engine.checkDocument(this.#document, { ...documentOptions(usable), data: usable.data })),
    );
  }

  tokens(source: string, dialect: CheckOptions["dialect"], settings?: CheckOptions["settings"]) {
    return this.engine.tokens(source, dialect, settings);
  }

  parse(json: unknown): unknown {
    const source = json as JsonSource | undefined;
    return source && this.engine.parseJSON(source.text, source.file);
  }

  detect(source: string): Mode | undefined {
    const dialect = this.engine.detect(source);
    return dialect === "haplo" && /\belements["']?\s*:/.test(source) ? "form" : dialect;
  }

  check(source: string, options: CheckOptions): Diagnostic[] {
    return this.#despiteBadInputs(options, (usable) => ofSource(this.engine.check(source, usable)));
  }

  complete(source: string, offset: number, options: CheckOptions) {
    return this.#despiteBadInputs(options, (usable) => this.engine.complete(source, offset, usable));
  }

  /** Adds files of translations to the text of the Messages editor. */
  addMessages(present: string, files: MessageFile[]): string {
    const own = present.trim() ? [{ name: "(messages).json", content: present }] : [];
    return pretty(this.engine.readMessages(...own, ...files));
  }

  run(request: Request): Run {
    try {
      return this.#run(request);
    } catch (thrown) {
      const error = thrown as ProvisoError;
      if (error.code !== "bad-option" || error.span) throw error;
      const name = [...textOptions, "settings" as const, "messages" as const].find((one) =>
        this.#isToBlame(one, request, error),
      );
      throw Object.assign(error, { span: name && spanOfOption(name) });
    }
  }

  /** The engine does not say which option it refuses, but without that one the error goes. */
  #isToBlame(name: keyof Options, request: Request, { message }: Error): boolean {
    try {
      this.#run({ ...request, options: { ...request.options, [name]: undefined } });
      return true;
    } catch (other) {
      return (other as Error).message !== message;
    }
  }

  #run(request: Request): Run {
    return this.#using(request, ({ explain, compiled }, { data, globals }) => ({
      ...explain(data, globals),
      branches: compiled.branches,
    }));
  }

  survey(request: Request): Survey {
    return this.#using(request, ({ examples, explain, compiled }, sample) => {
      const found = examples(sample.data, sample.globals);
      const scenarios = found.examples.map(({ name, data, externalData, globals = externalData, marked }) => {
        // The sample keeps its comments and its long numbers.
        if (name === sampleName) {
          const { output, file, page } = explain(sample.data, sample.globals);
          const textOf = (json: unknown) => (json as JsonSource | undefined)?.text ?? "";
          return {
            name,
            data: textOf(request.options.data),
            globals: textOf(request.options.globals),
            output,
            file,
            page,
          };
        }
        const { output, file, page } = explain(data, globals ?? sample.globals);
        const shown = marked ?? { data, globals };
        return {
          name,
          data: pretty(shown.data),
          globals: globals === undefined ? undefined : pretty(shown.globals),
          output,
          file,
          page,
        };
      });
      const { branches } = compiled;
      const among = (ids: number[]) => branches.filter(({ id }) => ids.includes(id));
      return {
        scenarios,
        branchCount: branches.length,
        unreachable: among(found.unreachable),
        unknown: among(found.unknown),
        rounded: !this.#parses(request.options.data) || !this.#parses(request.options.globals),
      };
    });
  }

  /** The fullest of the examples that need no sample. */
  makeUp(request: Request): { data: string; globals?: string } {
    return this.#using(request, ({ examples }, given) => {
      const size = ({ data, globals, externalData }: Example) => pretty([data, globals, externalData]).length;
      const [fullest] = examples(undefined, given.globals).examples.sort((a, b) => size(b) - size(a));
      if (!fullest) throw new Error("none was found with which it renders");
      const { data, externalData, globals = externalData } = fullest;
      return { data: pretty(data), ...(globals !== undefined && !given.globals && { globals: pretty(globals) }) };
    });
  }

  #parses(json: unknown): boolean {
    try {
      this.parse(json);
      return true;
    } catch {
      return false;
    }
  }

  /** The editor goes on helping while the data or an option is half typed. `run` reports those. */
  #despiteBadInputs<Answer>(options: CheckOptions, ask: (options: CheckOptions) => Answer): Answer {
    try {
      return ask(this.#revive(options));
    } catch {
      return ask({ dialect: options.dialect, format: options.format, partials: options.partials });
    }
  }

  #revive({ data, globals, messages, settings, ...options }: CheckOptions): CheckOptions {
    const text = (source?: JsonSource) => {
      const json = source && jsonText(source.text, source.file);
      return source?.isFixture ? fixture(json) : json;
    };
    return {
      ...options,
      data: text(data as JsonSource),
      globals: text(globals as JsonSource),
      messages: this.parse(messages) as Options["messages"],
      settings: this.parse(settings) as Options["settings"],
    };
  }

  #using<Answer>(
    { mode, source, options, project }: Request,
    use: (runner: Runner, options: CheckOptions) => Answer,
  ): Answer {
    const revived = this.#revive(options);
    const runner = project
      ? projectRunner(this.#heldFolder(), project)
      : mode === "document"
        ? documentRunner(this.engine, this.#document, revived)
        : textRunner(this.engine, mode, source, revived);
    try {
      return use(runner, revived);
    } finally {
      runner.compiled.dispose();
    }
  }
}
