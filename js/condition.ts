import type { Bridge } from "./bridge/bridge.js";
import { Resource } from "./bridge/resource.js";
import { ProvisoError } from "./error.js";
import { needOptions } from "./options.js";
import type { Branch, Condition, ConditionExplanation, ConditionOptions, Diagnostic, Examples } from "./types.js";

const optionNames = ["externalData"];

/** The text that spans point into: JSON as it was given, or the JSON of an object. */
export function sourceOf(statement: unknown): string {
  if (typeof statement === "string") return statement;
  try {
    return JSON.stringify(statement) ?? "null";
  } catch (cause) {
    // A RangeError is the host's own stack running out.
    const code = cause instanceof RangeError ? "limit-nesting" : "bad-json";
    const message = `it cannot be written as JSON: ${(cause as Error).message.split("\n")[0]}`;
    throw new ProvisoError({ phase: "compile", code, message }, { cause });
  }
}

export class CompiledCondition implements Condition {
  readonly #resource: Resource;

  constructor(bridge: Bridge, statement: unknown) {
    const source = sourceOf(statement);
    this.#resource = new Resource(bridge, "condition", (tape) => tape.value(source));
  }

  get branches(): Branch[] {
    return this.#resource.describe().branches;
  }

  get paths(): string[] {
    return this.#resource.describe().paths;
  }

  get warnings(): Diagnostic[] {
    return this.#resource.ask("conditionWarnings");
  }

  test(data: unknown = {}, options?: ConditionOptions): boolean {
    const { externalData } = needOptions(options, optionNames, "render");
    return this.#resource.run("test", data, externalData).replyBytes()[0] === 1;
  }

  explain(data: unknown = {}, options?: ConditionOptions): ConditionExplanation {
    return this.#resource.study("explainCondition", data, needOptions(options, optionNames, "render").externalData);
  }

  examples(sample?: unknown, options?: ConditionOptions): Examples {
    const { externalData } = needOptions(options, optionNames, "render");
    return this.#resource.study("examples", sample, externalData, "externalData");
  }

  dispose(): void {
    this.#resource.dispose();
  }
}
