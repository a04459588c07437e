import type { Bridge } from "./bridge/bridge.js";
import { Resource } from "./bridge/resource.js";
import { sourceOf } from "./condition.js";
import type { Form, FormExplanation, FormOptions, FormResult, FormSpec } from "./form-types.js";
import { badOption, needOptions } from "./options.js";
import type { Branch, Diagnostic, Examples } from "./types.js";

const optionNames = ["externalData", "hiddenValues", "live"];

// A field's word, as in internal/host/bridge/form.go.
const HIDDEN = 1;
const REQUIRED = 2;
const MISSING = 4;
const NOT_IN_DOCUMENT = 8;
const IN_ROW = 16;
const NUMBER_SHIFT = 5;

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

export class CompiledForm implements Form {
  readonly #resource: Resource;
  /** The fields outside rows, which cross as their place in this list. */
  readonly #paths: string[];
  #spec: FormSpec | undefined;
  #warnings: Diagnostic[] | undefined;

  constructor(bridge: Bridge, spec: unknown) {
    const source = sourceOf(spec);
    this.#resource = new Resource(bridge, "form", (tape) => tape.value(source));
    this.#paths = this.#resource.ask("formPaths");
  }

  get spec(): FormSpec {
    this.#spec ??= this.#resource.ask<FormSpec>("formSpec");
    return this.#spec;
  }

  get branches(): Branch[] {
    return this.#resource.describe().branches;
  }

  get warnings(): Diagnostic[] {
    this.#warnings ??= this.#resource.ask<Diagnostic[]>("formWarnings");
    return this.#warnings;
  }

  evaluate(data: unknown = {}, options?: FormOptions): FormResult {
    const [hiddenValues, live, externalData] = readOptions(options);
    const reply = this.#resource.call("evaluate", (tape, inputs) => {
      tape.value(hiddenValues);
      tape.value(live);
      tape.value(data, inputs.data);
      tape.value(externalData, inputs.globals);
    });
    return readResult(reply.replyBytes(), this.#paths);
  }

  explain(data: unknown = {}, options?: FormOptions): FormExplanation {
    const [hiddenValues, live, externalData] = readOptions(options);
    return this.#resource.study("explainForm", data, externalData, hiddenValues, live);
  }

  examples(sample?: unknown, options?: FormOptions): Examples {
    const [hiddenValues, live, externalData] = readOptions(options);
    return this.#resource.study("examples", sample, externalData, "externalData", hiddenValues, live);
  }

  dispose(): void {
    this.#resource.dispose();
  }
}

/** The options, as internal/host/bridge/form.go reads them. */
function readOptions(options: FormOptions | undefined): [hiddenValues: string, live: string, externalData: unknown] {
  const { externalData, hiddenValues, live } = needOptions(options, optionNames, "render");
  if (live != null && typeof live !== "boolean") throw badOption("the option live must be true or false", "render");
  return [String(hiddenValues ?? ""), live ? "live" : "", externalData];
}

function readResult(reply: Uint8Array, paths: string[]): FormResult {
  const result: FormResult = { hidden: [], required: [], missing: [], notInDocument: [] };
  const words = new DataView(reply.buffer, reply.byteOffset, reply.length);
  const end = 4 + 4 * words.getUint32(0, true);
  const rowPaths = end < reply.length ? utf8.decode(reply.subarray(end)) : "";
  let read = 0;
  for (let at = 4; at < end; at += 4) {
    const word = words.getUint32(at, true);
    const number = word >>> NUMBER_SHIFT;
    const path = word & IN_ROW ? rowPaths.slice(read, read + number) : (paths[number] as string);
    if (word & IN_ROW) read += number;
    if (word & HIDDEN) result.hidden.push(path);
    if (word & REQUIRED) result.required.push(path);
    if (word & MISSING) result.missing.push(path);
    if (word & NOT_IN_DOCUMENT) result.notInDocument.push(path);
  }
  return result;
}
