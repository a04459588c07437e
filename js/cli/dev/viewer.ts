import { basename, resolve } from "node:path";
import type { Engine } from "../../engine.js";
import type { ProvisoError } from "../../error.js";
import { fixture } from "../../typed.js";
import type { CheckOptions, Diagnostic, Span } from "../../types.js";
import { UsageError } from "../arguments.js";
import { parseKeepingDigits, restoreDigits } from "../numbers.js";
import type { DiskProject } from "../project.js";
import type { Answers, Choice, Failure, Scenario, View } from "./answers.js";
import type { Pages } from "./pages.js";

/** Answers the preview's page, from the project as it is now. */
export class Viewer implements Answers {
  /** The files that the project itself has pointed to. No other is read out. */
  readonly #named = new Set<string>();

  constructor(
    private readonly engine: Engine,
    private readonly disk: DiskProject,
    private readonly pages: Pages,
  ) {}

  outline() {
    const { folder, project } = this.disk;
    // Documents, conditions and forms print no page.
    const templates = project.templates.filter((name) => !/\.(docx|odt|haplo\.json)$/i.test(name));
    return { name: basename(resolve(folder)), templates, locales: project.locales };
  }

  states(locale: string): Choice[] {
    const { templates } = this.outline();
    let partials: Set<string> | undefined;
    return templates.flatMap((template): Choice[] => {
      const samples = this.disk.project.sampleTexts(template, { locale });
      if (samples.length > 0) return samples.map(({ name }) => ({ template, locale, sample: name }));
      partials ??= new Set(templates.flatMap((each) => this.#partialsOf(each)));
      return partials.has(template) ? [] : [{ template, locale }];
    });
  }

  view(choice: Choice): View {
    const { project } = this.disk;
    const { template, locale } = choice;
    const view: View = {};
    try {
      const { file, dialect, format, partials } = project.describe(template, { locale });
      const paths = [file, ...Object.values(partials)].filter((path) => !isHidden(path));
      const sources = Object.fromEntries(paths.map((path) => [path, this.disk.source(path).text]));
      const samples = project.sampleTexts(template, { locale }).map(({ name }) => name);
      view.subject = { file, dialect, sources, samples, data: "" };
      const { json, data, globals } = this.#inputs(choice);
      view.subject.data = pretty(parseKeepingDigits(json));
      const compiled = project.compile(template, { locale });
      view.run = { ...compiled.explain(data, { globals }), branches: compiled.branches };
      view.page = this.pages.add(template, view.run.output, format === "html");
    } catch (error) {
      view.failure = this.#naming(failureOf(error));
    }
    return view;
  }

  page(choice: Choice): string {
    const { project } = this.disk;
    const { template, locale } = choice;
    const { data, globals } = this.#inputs(choice);
    const output = project.compile(template, { locale }).render(data, { globals });
    return this.pages.add(template, output, project.describe(template, { locale }).format === "html");
  }

  problems({ template, locale }: Choice): Diagnostic[] {
    const { project } = this.disk;
    const own = project.templates.includes(template) ? project.check(template, { locale }) : [];
    const all = new Map([...project.problems(), ...own].map((one) => [JSON.stringify(one), this.#naming(one)]));
    return [...all.values()];
  }

  scenarios(choice: Choice): Scenario[] {
    const compiled = this.disk.project.compile(choice.template, { locale: choice.locale });
    return compiled.examples(this.#inputs({ ...choice, scenario: undefined }).data).examples.map((example) => {
      const { data, globals } = example.marked ?? example;
      return { name: example.name, data: pretty(data), globals: globals === undefined ? undefined : pretty(globals) };
    });
  }

  source(path: string): string {
    if (!this.#named.has(path) || isHidden(path)) throw new UsageError(`${path} is not shown here`);
    return this.disk.source(path).text;
  }

  tokens(source: string, dialect: CheckOptions["dialect"]) {
    return this.engine.tokens(source, dialect);
  }

  #partialsOf(template: string): string[] {
    try {
      return Object.values(this.disk.project.describe(template).partials).filter((path) => path !== template);
    } catch {
      // Its own card says what is wrong.
      return [];
    }
  }

  #inputs({ template, locale, sample, scenario }: Choice) {
    const { project } = this.disk;
    if (scenario) {
      const globals = scenario.globals === undefined ? undefined : fixture(scenario.globals);
      return { json: scenario.data, data: fixture(scenario.data), globals };
    }
    const samples = project.sampleTexts(template, { locale });
    const chosen = samples.find(({ name }) => name === sample);
    // The project leaves out a sample that is broken. Showing another in its place would mislead.
    if (!chosen && sample) {
      throw new UsageError(`the sample "${sample}" is missing or broken; see Problems, or pick another`);
    }
    const json = (chosen ?? samples[0])?.json ?? "{}";
    return { json, data: fixture(json) };
  }

  #naming<Found extends { span?: Span }>(found: Found): Found {
    if (found.span?.file) this.#named.add(found.span.file);
    return found;
  }
}

export function failureOf(error: unknown): Failure {
  const { code = "usage", message, span } = error as ProvisoError;
  return { code, message, span };
}

function pretty(value: unknown): string {
  return restoreDigits(JSON.stringify(value, undefined, 2));
}

/** Whether a path has a step with a dot in front, other than those that lead to a parent. */
function isHidden(path: string): boolean {
  return /(^|\/)\.(?!\.\/)/.test(path);
}
