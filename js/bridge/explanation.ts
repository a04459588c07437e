import type { Explanation, Span } from "../types.js";
import { utf8 } from "./instance.js";

export type PackedExplanation = Omit<Explanation, "output"> & { files: string[] };

/** Puts back the output, the spans and the ranges that report.PackedExplanation attached. */
export function unpackExplanation({ files, ...explanation }: PackedExplanation, attached: Uint8Array): Explanation {
  const numbers = new DataView(attached.buffer, attached.byteOffset, attached.length);
  let at = 0;

  function next(): number {
    at += 4;
    return numbers.getInt32(at - 4, true);
  }

  function nextSpan(): Span {
    const file = files[next()];
    return file
      ? { file, start: next(), end: next(), line: next(), column: next() }
      : { start: next(), end: next(), line: next(), column: next() };
  }

  const length = next();
  const output = utf8.decode(attached.subarray(at, at + length));
  at += length;
  for (const step of explanation.steps) {
    for (const operand of step.operands) operand.span = nextSpan();
    for (const test of step.tests) test.span = nextSpan();
  }
  for (const origin of explanation.origins) {
    origin.start = next();
    origin.end = next();
    origin.span = nextSpan();
  }
  return { output, ...explanation };
}
