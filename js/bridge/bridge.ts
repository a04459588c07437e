import { type Trusted, typedMark } from "../data.js";
import { type ErrorDetails, ProvisoError } from "../error.js";
import type { DirectiveFunction } from "../typed.js";
import type { HostFunction } from "../types.js";
import { parseArguments } from "./arguments.js";
import { type Host, Instance } from "./instance.js";
import { kindOf } from "./realm.js";
import { StackMark } from "./stack-mark.js";
import { type DataLimits, Tape } from "./tape.js";
import { revive } from "./typed.js";

// The statuses of a call, as in internal/host/bridge.
const DONE = 0;
const GONE = 2;

export interface Call {
  operation: string;
  phase: ErrorDetails["phase"];
  handle?: number;
  limits?: DataLimits;
  functions?: HostFunction[];
}

/** Moves one call at a time to the wasm, and starts a new instance if it traps or is killed. It knows no dialect. */
export class Bridge implements Host {
  readonly mailbox: Host["mailbox"] = {};
  /** Reads the replies that may quote data. The command line has its own, which keeps long numbers. */
  parse: (reply: string) => unknown = JSON.parse;
  /** Gives the pack of a locale, if that is to be had at once. */
  findPack: (name: string) => string | undefined = () => undefined;
  private readonly mark = new StackMark();
  private tape!: Tape;
  private resultTape: Tape | undefined;
  private instance: Instance | undefined;
  private current: Call | undefined;
  private thrown: { cause: unknown } | undefined;
  /** The body of a directive that may be called now. */
  private openBody: unknown;
  /** Whether an error in a body is on its way out, so that what a directive throws is not the cause. */
  private bodyFailed = false;
  private handles = 0;

  private constructor(private readonly module: WebAssembly.Module) {}

  static async start(module: WebAssembly.Module): Promise<Bridge> {
    const bridge = new Bridge(module);
    const instance = new Instance(bridge);
    bridge.instance = instance.start(await WebAssembly.instantiate(module, instance.imports));
    bridge.tape = new Tape(bridge.instance.itemSize);
    return bridge;
  }

  newHandle(): number {
    return ++this.handles;
  }

  /** Whether a call is under way. One that the host killed is not, and all that it may have half changed is dropped. */
  isBusy(): boolean {
    if (this.current && (this.instance?.isInGo || this.mark.isGone)) {
      this.current = this.instance = this.resultTape = undefined;
      this.tape = new Tape(this.tape.itemSize);
    }
    return this.current !== undefined;
  }

  /** Runs an operation, and returns the instance that holds its reply, or undefined if the handle is gone. */
  attempt(call: Call, write: (tape: Tape) => void): Instance | undefined {
    if (this.isBusy()) {
      const message = "the engine cannot be called from a host function; load a second engine for that";
      throw new ProvisoError({ phase: call.phase, code: "reentrant-call", message });
    }
    this.current = call;
    this.thrown = this.openBody = undefined;
    if (this.tape.kept.length > 0) this.tape.kept.length = 0;
    try {
      return this.mark.under(() => {
        write(this.tape.reset(call.limits));
        return this.cross(call);
      });
    } finally {
      this.current = undefined;
    }
  }

  /** Runs an operation that needs no handle. */
  call(call: Call, write: (tape: Tape) => void): Instance {
    return this.attempt(call, write) as Instance;
  }

  /** Runs an operation on whole values, and parses its reply. */
  ask<Reply>(operation: string, ...values: unknown[]): Reply {
    const reply = this.call({ operation, phase: "compile" }, (tape) => {
      for (const value of values) tape.value(value);
    });
    return JSON.parse(reply.replyText());
  }

  /** Parses the last call's reply, which may hold typed values. */
  parseTyped(reply: string): unknown {
    return revive(reply, this.parse(reply), this.tape.kept);
  }

  private cross({ operation, phase, handle = 0 }: Call): Instance | undefined {
    let instance: Instance;
    let status: number;
    try {
      instance = this.instance ?? this.restart();
      status = instance.call(operation, handle, this.tape.bytes, this.tape.length);
    } catch (cause) {
      // Go's state is lost. Templates are compiled again when they find their handles gone.
      this.instance = undefined;
      throw new ProvisoError({ phase, code: "internal", message: `the engine failed: ${describe(cause)}` }, { cause });
    }
    if (status === DONE) return instance;
    if (status === GONE) return undefined;
    const details: ErrorDetails = JSON.parse(instance.replyText());
    details.phase ||= phase;
    throw new ProvisoError(details, details.code === "host-function" ? this.thrown : undefined);
  }

  private restart(): Instance {
    const instance = new Instance(this);
    this.instance = instance.start(new WebAssembly.Instance(this.module, instance.imports));
    return instance;
  }

  callFunction(index: number, args: string): Uint8Array {
    return this.answer(this.current?.limits, () => {
      const result = this.run(index, revive(args, parseArguments(args), this.tape.kept));
      if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === "function") {
        if (kindOf(result) === "Promise") (result as Promise<unknown>).catch(() => {});
        throw new Error("it returned a promise, but host functions must be synchronous");
      }
      return result;
    });
  }

  readPack(name: string): Uint8Array {
    return this.answer(undefined, () => {
      const pack = this.findPack(name) ?? "";
      if (typeof pack !== "string") throw new Error("the function in the option locales must return a pack at once");
      return pack;
    });
  }

  /** Answers with whether the work succeeded, then its result or its message. */
  private answer(limits: DataLimits | undefined, work: () => unknown): Uint8Array {
    this.bodyFailed = false;
    this.resultTape ??= new Tape(this.tape.itemSize, this.tape.kept);
    const tape = this.resultTape;
    try {
      const result = work();
      tape.reset(limits).value(true);
      tape.value(result);
    } catch (cause) {
      if (!this.bodyFailed) this.thrown = { cause };
      tape.reset().value(false);
      tape.value(describe(cause));
    }
    return tape.bytes.subarray(0, tape.length);
  }

  private run(index: number, args: unknown[]): unknown {
    const tape = this.resultTape as Tape;
    const kept = index < 0 ? tape.kept[~index] : undefined;
    if (kept?.[typedMark] === "directive") return this.runDirective(kept.run, args[0] as object, tape);
    const run = kept?.run ?? this.current?.functions?.[index];
    return run?.(...args);
  }

  private runDirective(run: DirectiveFunction, parameters: object, tape: Tape): unknown {
    const body = (...loopValues: unknown[]): string | Trusted => {
      const { instance, current } = this;
      if (this.openBody !== body || !instance) {
        const message = "a body can be called only by its own directive, while that is running";
        throw new ProvisoError({ phase: "render", code: "reentrant-call", message });
      }
      tape.reset(current?.limits).value(loopValues);
      this.openBody = undefined;
      const status = instance.body(tape.bytes.subarray(0, tape.length));
      this.openBody = body;
      const reply = instance.replyText();
      if (status === DONE) return revive(reply, JSON.parse(reply), tape.kept);
      this.bodyFailed = true;
      throw new ProvisoError({ ...JSON.parse(reply), phase: "render" });
    };
    this.openBody = body;
    try {
      return run(parameters, body);
    } finally {
      this.openBody = undefined;
    }
  }
}

function describe(thrown: unknown): string {
  if (typeof thrown !== "object") return String(thrown);
  try {
    if (!(thrown instanceof Error || kindOf(thrown) === "Error")) return "it threw something that is not an Error";
    return String((thrown as Error).message ?? "") || "it threw an Error with no message";
  } catch {
    return "it threw something that cannot be read";
  }
}
