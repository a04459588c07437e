// A host may kill a call, as a Worker's CPU limit does, and go on using the engine. No `finally` runs then, so a flag
// cannot tell a call that was killed from one that is still going. The stack can. Nor would a microtask do: a kill
// may drop it, and the next call may come before it.

/** V8's own additions. Hosts that kill calls run on V8. */
interface Tracing {
  stackTraceLimit?: number;
  prepareStackTrace?: (error: Error, frames: { getFunctionName(): string | null }[]) => unknown;
}

/** A frame with a name of its own, to run calls under. */
export class StackMark {
  private readonly name = `proviso ${Math.random()}`;
  readonly under = Object.defineProperty(<Result>(run: () => Result) => run(), "name", { value: this.name });

  /** Whether the frame is surely not on the stack. Where the stack cannot be read, it may be. */
  get isGone(): boolean {
    return this.under(functionNames).filter((name) => name === this.name).length === 1;
  }
}

function functionNames(): (string | null)[] {
  const tracing = Error as unknown as Tracing;
  const { stackTraceLimit, prepareStackTrace } = tracing;
  let names: (string | null)[] = [];
  try {
    tracing.stackTraceLimit = Number.POSITIVE_INFINITY;
    tracing.prepareStackTrace = (_, frames) => {
      names = frames.map((frame) => frame.getFunctionName());
    };
    void new Error().stack;
  } catch {
    // Error is frozen.
  }
  Reflect.set(tracing, "stackTraceLimit", stackTraceLimit);
  Reflect.set(tracing, "prepareStackTrace", prepareStackTrace);
  return names;
}
