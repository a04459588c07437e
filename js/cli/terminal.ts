// Everything that quotes a user's text goes through here, so that the text cannot drive the terminal.
import type { Span } from "../types.js";
import { restoreDigits } from "./numbers.js";

/** A file that spans may point into. */
export interface Source {
  path: string;
  text: string;
}

/** Control characters, and those that turn the direction of writing. */
const unsafe = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** How much of a long line is shown before a place. Twice as much is shown after it. */
const MARGIN = 60;

/** Gives text as one line, with a visible character for each unsafe one. */
function printable(text: string): string {
  return text
    .replaceAll("\t", " ")
    .replace(unsafe, (c) => (c < " " ? String.fromCharCode(0x2400 + c.charCodeAt(0)) : "\ufffd"));
}

export function lines(list: string[]): string {
  return list.map((line) => `${printable(line)}\n`).join("");
}

export function json(value: unknown): string {
  const escaped = (c: string) => (c === "\n" ? c : `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `${restoreDigits(JSON.stringify(value, undefined, 2)).replace(unsafe, escaped)}\n`;
}

export function warn(message: string): void {
  process.stderr.write(lines([`proviso: ${message}`]));
}

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number} ${number === 1 ? one : many}`;
}

/** Gives the line that a span starts on, and under it a mark. */
export function excerpt(text: string, span: Span): string[] {
  const lineStart = span.start - span.column + 1;
  const from = Math.max(lineStart, span.start - MARGIN);
  const before = (from > lineStart ? "…" : "") + text.slice(from, span.start);
  const [rest = ""] = text.slice(span.start, span.start + 2 * MARGIN + 1).split(/[\r\n]/);
  const after = rest.length > 2 * MARGIN ? `${rest.slice(0, -1)}…` : rest;
  const marks = "^".repeat(Math.max(1, widthOf(after.slice(0, span.end - span.start))));
  const number = String(span.line);
  return [`  ${number} | ${before}${after}`, `  ${" ".repeat(number.length)} | ${" ".repeat(widthOf(before))}${marks}`];
}

/** Quotes the start of a span, with a little of the paragraph around it. */
export function quote(text: string, { start }: Span): string {
  const before = text
    .slice(Math.max(0, start - MARGIN / 3), start)
    .split("\n")
    .at(-1);
  return `"…${before}${text.slice(start, start + MARGIN).split("\n")[0]}…"`;
}

function widthOf(text: string): number {
  // Setting it up is slow, so that waits until an error needs it.
  const { default: stringWidth }: typeof import("string-width") = require("string-width");
  return stringWidth(printable(text));
}
