/** The template languages. Haplo's conditions go through `condition` and `form`. */
export type Dialect = "carbone" | "soy" | "pict" | "freemarker";

export type Format = "html" | "text" | "xml";

/** What a template may cost. docs/limits.md gives the defaults. */
export interface Limits {
  sourceSize?: number;
  punctuation?: number;
  nesting?: number;
  callDepth?: number;
  steps?: number;
  outputSize?: number;
  valueSize?: number;
  dataSize?: number;
  dataDepth?: number;
  documentSize?: number;
}

/** A synchronous function that a template may call. It takes and returns data. */
// biome-ignore lint/suspicious/noExplicitAny: the template decides what the arguments are
export type HostFunction = (...args: any[]) => unknown;

export interface Options {
  dialect: Dialect;
  /** Decides the escaping. The default is "html". */
  format?: Format;
  /** "original" escapes as the original engine does, and gives up the guards of the default, "context". */
  escaping?: "context" | "original";
  /** Further sources, by name. */
  partials?: Record<string, string>;
  /** The template to start from, where a source holds several. */
  entry?: string;
  /** Data beside the data: Carbone's `c`, Soy's `$ij`, Pict's `AppData`, FreeMarker's shared variables. */
  globals?: unknown;
  functions?: Record<string, HostFunction>;
  /** The default is "en-US". */
  locale?: string;
  /** An IANA zone. The default is "UTC". */
  timeZone?: string;
  /** Translations, for Carbone's `{t()}` and Soy's `{msg}`. */
  messages?: Messages;
  /** The dialect's own settings. */
  settings?: Record<string, unknown>;
  /** Follow the original engine where it departs from its manual. */
  quirks?: boolean;
  limits?: Limits;
}

/** Texts by locale, and then by key. The locale fr-CA falls back to "fr", and then to "". */
export type Messages = Record<string, Record<string, string>>;

/** A file of translations. */
export interface MessageFile {
  /** It ends in .properties, .json, .xlf or .xliff, and may tell the locale, as `messages_de.properties` does. */
  name: string;
  content: string | Uint8Array;
  /** Takes the place of the locale that the file or its name tells. */
  locale?: string;
}

export interface CheckOptions extends Omit<Options, "dialect"> {
  dialect: Dialect | "haplo";
  /** A sample, against which paths are checked. */
  data?: unknown;
}

export interface RenderOptions {
  /** Takes the place of the globals that the template was compiled with. */
  globals?: unknown;
}

export interface LoadOptions {
  /** Where the wasm is, if not beside the package's own code. */
  wasm?: URL | string | BufferSource | WebAssembly.Module;
  /** The locales to load, or a function that gives a pack by its name when it is first needed. Node needs neither. */
  locales?: (LocalePack | string)[] | ((name: string) => LocalePack | undefined);
}

/** The default export of "proviso/locales/<tag>". */
export type LocalePack = `proviso-locale/${string}`;

/** A range of source, in UTF-16 units. Lines and columns count from 1. */
export interface Span {
  /** A partial's name. The main source has none. */
  file?: string;
  start: number;
  end: number;
  line: number;
  column: number;
}

/** Puts `text` in place of `span`. */
export interface Fix {
  title: string;
  span: Span;
  text: string;
}

export interface Diagnostic {
  severity: "error" | "warning" | "info";
  code: string;
  message: string;
  span: Span;
  /** A JSON pointer, where the source is a condition or a form. */
  pointer?: string;
  fix?: Fix;
}

/** One arm of a conditional, or one of a loop's two ways: with items, and without. */
export interface Branch {
  id: number;
  /** The tag that opens the arm; for an unwritten else, the conditional's own tag. */
  span: Span;
  label: string;
  /** The source that runs only on this branch. */
  body?: Span;
}

export interface Operand {
  span: Span;
  /** Undefined when it was missing. */
  value: unknown;
  /** The value is large, and only its start is given. */
  abridged?: true;
}

/** One test inside a condition. */
export interface Test {
  span: Span;
  holds: boolean;
  /** What was asked, with the values: `$age (17) is at least 18`. */
  text: string;
  /** The branch whose condition it is part of. */
  branch?: number;
  /** The condition wants it to fail. `holds` is not turned round. */
  negated?: true;
  /** No later test overruled it. */
  decisive?: true;
}

/** One decision. */
export interface Step {
  /** The branch that was taken. */
  branch: number;
  /** The pass of each loop around it, outermost first, from 0. */
  passes: number[];
  /** What it read, in the arms that failed too. */
  operands: Operand[];
  tests: Test[];
  /** The first 20 tests behind the flags, functions and lambdas that it used. */
  inner?: Test[];
  /** What the template recovered from by taking this branch. */
  error?: { code: string; message: string; span?: Span };
}

/** Says that the output from `start` to `end` was printed by the source at `span`. */
export interface Origin {
  start: number;
  end: number;
  span: Span;
  /** The value that a tag printed. The template's own text has none. */
  value?: unknown;
}

export interface Trace {
  steps: Step[];
  /** How often each branch was taken, by id. It is complete even when `truncated`. */
  counts: number[];
  /** Some steps or origins of a long render were left out. */
  truncated: boolean;
}

export interface Explanation extends Trace {
  output: string;
  origins: Origin[];
}

export interface Example {
  data: unknown;
  globals?: unknown;
  /** In place of `globals`, for a condition or a form. */
  externalData?: unknown;
  /** Where those hold typed values: the same inputs as JSON, with the markers that `fixture` reads. */
  marked?: Pick<Example, "data" | "globals" | "externalData">;
  /** The branches that this data was seen to take. */
  branches: number[];
  /** What sets it apart from the sample, in a few words. */
  name: string;
}

export interface Examples {
  examples: Example[];
  /** Branches that no data can reach. */
  unreachable: number[];
  /** Branches that were neither reached nor proved dead. */
  unknown: number[];
}

export interface Template {
  readonly branches: Branch[];
  /** The data that it reads, such as `items[].price`. */
  readonly paths: string[];
  render(data?: unknown, options?: RenderOptions): string;
  explain(data?: unknown, options?: RenderOptions): Explanation;
  /** Data that together takes every branch that can be found, differing as little as it can from a sample. */
  examples(sample?: unknown, options?: RenderOptions): Examples;
  /** Frees it now. A forgotten template is freed too. */
  dispose(): void;
}

export interface ConditionOptions {
  externalData?: unknown;
}

export interface ConditionExplanation extends Trace {
  result: boolean;
}

export interface Condition {
  readonly branches: Branch[];
  readonly paths: string[];
  /** What will surprise, although the condition loads. */
  readonly warnings: Diagnostic[];
  test(data?: unknown, options?: ConditionOptions): boolean;
  explain(data?: unknown, options?: ConditionOptions): ConditionExplanation;
  /** Data for which it holds, and data for which it does not. */
  examples(sample?: unknown, options?: ConditionOptions): Examples;
  dispose(): void;
}

/** A range to highlight. */
export interface Token {
  start: number;
  end: number;
  type: TokenType;
}

export type TokenType =
  "delimiter" | "keyword" | "function" | "variable" | "property" | "string" | "number" | "operator" | "comment";

/** What may replace the source from `from` up to the cursor. */
export interface Completion {
  from: number;
  words: { text: string; type: TokenType; detail: string }[];
}
