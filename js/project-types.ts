import type { JsonText } from "./data.js";
import type { Diagnostic, Dialect, Format, Options, Template } from "./types.js";

export type FileContent = string | Uint8Array;

/** Files by their paths, with a slash after each folder. */
export type ProjectFiles = Record<string, FileContent>;

/** Files that are read only when they are needed. */
export interface FileSource {
  /** Gives the paths in a folder and below it. The folder is "" or ends in a slash. */
  list(folder: string): (string | { path: string; problem: string })[];
  /** Gives undefined if there is no such file, and throws if it cannot be read. */
  read(path: string): FileContent | undefined;
}

/** Options of a compile outrank those of proviso.json. */
export interface ProjectOptions extends Partial<Options> {
  /** The name of the project's folder. */
  name?: string;
  /**
   * Folders where a host's profile seeks what the project builds on, in order. The paths of their files start with
   * the key and a slash. The folder that the project is in is "..".
   */
  parents?: Record<string, ProjectFiles | FileSource>;
  /** Stops the clock, at these milliseconds since 1970. */
  now?: number;
}

export interface InLocale {
  locale?: string;
}

export interface ProjectSample {
  name: string;
  /** As `fixture` gives it. */
  data: unknown;
}

export interface SampleText {
  name: string;
  /** With the markers of a fixture, and every digit of its numbers. */
  json: string;
  file?: string;
}

export interface TemplateDescription {
  /** Its path, which may be in a parent. */
  file: string;
  dialect: Dialect | "haplo";
  /** A document has none. */
  format?: Format;
  document: boolean;
  locale: string;
  escaping?: Options["escaping"];
  timeZone?: string;
  entry?: string;
  quirks: boolean;
  /** With the markers of a fixture. */
  globals: unknown;
  settings: unknown;
  /** The path of each, by the name that the template knows it by. */
  partials: Record<string, string>;
}

/** A folder of templates. Every span in it names its file by a path that `read` takes. */
export interface Project {
  readonly templates: string[];
  /** Those that it has messages for, after the one that holds when none is chosen. */
  readonly locales: string[];
  /** The name of the host's profile, if it has one. */
  readonly host: string | undefined;
  /** The path that the key `functions` of proviso.json gives. The engine never runs it. */
  readonly module: string | undefined;

  /** Gives the same template until a file that it depends on changes. */
  compile(name: string, options?: InLocale): Template;
  describe(name: string, options?: InLocale): TemplateDescription;
  /** Leaves out those that are broken, which `check` reports. */
  samples(name: string, options?: InLocale): ProjectSample[];
  sampleTexts(name: string, options?: InLocale): SampleText[];
  /** Reads an author's data as a sample, so over the host's first one. Without any, it gives the first sample. */
  data(name: string, json?: string | JsonText, options?: InLocale): unknown;

  /** Checks everything, or one template and its partials. It never throws for a bad file. */
  check(name?: string, options?: InLocale & { data?: string | JsonText }): Diagnostic[];
  /** What is wrong with proviso.json, the bundles and the parents. `check()` includes it. */
  problems(): Diagnostic[];

  read(path: string): FileContent | undefined;
  /** Finds the file that a rendered page means by the path of a URL. */
  resource(urlPath: string): { path: string; content: FileContent } | undefined;
  /** Adds or replaces a file. Without content, it says that a `FileSource` has changed there. */
  update(path: string, content?: FileContent): void;
  remove(path: string): void;
}
