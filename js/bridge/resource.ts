import { ProvisoError } from "../error.js";
import type { Branch, HostFunction } from "../types.js";
import type { Bridge } from "./bridge.js";
import type { Instance } from "./instance.js";
import { dependsOnReads, type Reads, readsNothing, writeSample } from "./sample.js";
import type { DataLimits, Tape } from "./tape.js";

/** What the engine answers when it has compiled something. */
interface Inputs extends DataLimits, Reads {}

interface Description {
  branches: Branch[];
  paths: string[];
}

/**
 * Something compiled that lives in the wasm. The engine drops what has not been used for a while, and loses
 * everything if it traps, so this keeps what it needs to compile it again.
 */
export class Resource {
  private readonly handle: number;
  private inputs: Inputs;
  private description: Description | undefined;
  disposed = false;

  constructor(
    private readonly bridge: Bridge,
    private readonly operation: string,
    private readonly writeSource: (tape: Tape) => void,
    private readonly functions?: HostFunction[],
  ) {
    this.handle = bridge.newHandle();
    this.inputs = this.compile();
  }

  private compile(): Inputs {
    const { operation, handle, functions } = this;
    return JSON.parse(
      this.bridge.call({ operation, handle, functions, phase: "compile" }, this.writeSource).replyText(),
    );
  }

  /** Runs an operation on this, with whatever `write` puts on the tape. */
  call(operation: string, write: (tape: Tape, inputs: Inputs) => void): Instance {
    if (this.disposed) throw new ProvisoError({ phase: "render", code: "disposed", message: "it has been disposed" });
    const { handle, functions, inputs } = this;
    const reply = this.bridge.attempt({ operation, phase: "render", handle, functions, limits: inputs }, (tape) =>
      write(tape, inputs),
    );
    if (reply) return reply;
    this.inputs = this.compile();
    return this.call(operation, write);
  }

  /** Runs an operation on only the data that is read. */
  run(operation: string, data: unknown, globals: unknown): Instance {
    return this.call(operation, (tape, inputs) => {
      tape.value(data, inputs.data);
      tape.value(globals, inputs.globals);
    });
  }

  /** Runs an operation that takes no data, and parses its reply. */
  ask<Reply>(operation: string): Reply {
    return this.bridge.parse(this.call(operation, () => {}).replyText()) as Reply;
  }

  /** Runs an operation on all of the data that can be had, after any words that it takes, and parses its reply. */
  study<Reply>(operation: string, data: unknown, globals: unknown, ...words: string[]): Reply {
    return this.bridge.parseTyped(this.callOnSample(operation, data, globals, words).replyText()) as Reply;
  }

  /** The same, for a reply with bytes attached, which are valid until the next call. */
  studyWithAttachment<Reply>(operation: string, data: unknown, globals: unknown): [Reply, Uint8Array] {
    const { text, attached } = this.callOnSample(operation, data, globals, []).replyWithAttachment();
    return [this.bridge.parse(text) as Reply, attached];
  }

  private callOnSample(operation: string, data: unknown, globals: unknown, words: string[]): Instance {
    return this.call(operation, (tape, inputs) => {
      for (const word of words) tape.value(word);
      writeSample(tape, inputs, data, globals);
    });
  }

  /** Finds what a source reads, for a check of its samples. It reads nothing if it does not compile. */
  static readsOf(bridge: Bridge, operations: string[], write: (tape: Tape) => void, samples: unknown[]): Reads {
    if (!samples.some(dependsOnReads)) return readsNothing;
    for (const operation of operations) {
      try {
        const resource = new Resource(bridge, operation, write);
        resource.dispose();
        return resource.inputs;
      } catch {
        // The check itself says what is wrong.
      }
    }
    return readsNothing;
  }

  describe(): Description {
    this.description ??= this.ask<Description>("describe");
    return this.description;
  }

  dispose(): void {
    // From inside a host function it is left for the engine to drop.
    if (!this.disposed && !this.bridge.isBusy()) {
      this.bridge.call({ operation: "dispose", phase: "render", handle: this.handle }, () => {});
    }
    this.disposed = true;
  }
}
