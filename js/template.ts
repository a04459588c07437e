import type { Bridge } from "./bridge/bridge.js";
import { type PackedExplanation, unpackExplanation } from "./bridge/explanation.js";
import { Resource } from "./bridge/resource.js";
import { CompileOptions, needOptions, needSource, optionNames } from "./options.js";
import type { Branch, Examples, Explanation, Options, RenderOptions, Template } from "./types.js";

const renderOptionNames = ["globals"];

export function compileTemplate(bridge: Bridge, source: string, options: Options): Template {
  const given = needOptions(options, optionNames(bridge), "compile");
  const checked = new CompileOptions(bridge, given);
  needSource(source);
  const resource = new Resource(bridge, "compile", (tape) => checked.post(tape, source), checked.functions);
  return new CompiledTemplate(resource, given.globals);
}

export class CompiledTemplate implements Template {
  readonly #resource: Resource;
  readonly #globals: unknown;

  constructor(resource: Resource, globals: unknown) {
    this.#resource = resource;
    this.#globals = globals;
  }

  get branches(): Branch[] {
    return this.#resource.describe().branches;
  }

  get paths(): string[] {
    return this.#resource.describe().paths;
  }

  render(data: unknown = {}, options?: RenderOptions): string {
    return this.#resource.run("render", data, this.#globalsOf(options)).replyText();
  }

  explain(data: unknown = {}, options?: RenderOptions): Explanation {
    const reply = this.#resource.studyWithAttachment<PackedExplanation>("explain", data, this.#globalsOf(options));
    return unpackExplanation(...reply);
  }

  examples(sample?: unknown, options?: RenderOptions): Examples {
    return this.#resource.study("examples", sample, this.#globalsOf(options), "globals");
  }

  dispose(): void {
    this.#resource.dispose();
  }

  #globalsOf(options: RenderOptions | undefined): unknown {
    return needOptions(options, renderOptionNames, "render").globals ?? this.#globals;
  }
}
