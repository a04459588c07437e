// What the preview's page may ask of the server. playground/dev imports these types.
import type { Branch, CheckOptions, Diagnostic, Explanation, Span, Token } from "../../types.js";

/** Data that the engine found, as JSON with a fixture's markers. */
export interface Scenario {
  name: string;
  data: string;
  globals?: string;
}

export interface Choice {
  template: string;
  locale: string;
  /** A sample's name. The default is the first. */
  sample?: string;
  scenario?: Scenario;
}

export interface Outline {
  name: string;
  templates: string[];
  locales: string[];
}

export interface Failure {
  code: string;
  message: string;
  span?: Span;
}

/** What a render was made from. It is known even when the render fails. */
export interface Subject {
  file: string;
  dialect: CheckOptions["dialect"];
  samples: string[];
  data: string;
  /** The texts of the template and its partials, by path. */
  sources: Record<string, string>;
}

export interface View {
  subject?: Subject;
  run?: Explanation & { branches: Branch[] };
  /** The address of the output, as a page. */
  page?: string;
  failure?: Failure;
}

export interface Answers {
  outline(): Outline;
  /** Every template, with the name of each of its samples. A partial that has none is left out. */
  states(locale: string): Choice[];
  view(choice: Choice): View;
  /** As `view`, with the address alone. */
  page(choice: Choice): string;
  problems(choice: Choice): Diagnostic[];
  scenarios(choice: Choice): Scenario[];
  /** The text of a file that an earlier answer has named. */
  source(path: string): string;
  tokens(source: string, dialect: CheckOptions["dialect"]): Token[];
}
