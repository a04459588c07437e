// A file's encoding is decided by the first of these that speaks: a byte-order mark, the zeros of UTF-32 or UTF-16,
// being UTF-8, its own declaration, being mostly UTF-8. What is left is Windows-1252.
import { declaredEncoding, decoderFor } from "./declaration.js";
import { ProvisoError } from "./error.js";

/** Windows-1252's characters for the bytes 0x80 to 0x9F, which some hosts decode as Latin-1's. */
const windows1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** How much of a file is searched for zeros, or for a declaration. */
const HEAD = 4096;

// These match bytes, taken as Latin-1.
const multiByte =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;
const unfinished = /^(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

/** Reads a text file as people save them. A file that is damaged, or in an unknown encoding, is the error `bad-encoding`. */
export function decodeText(file: Uint8Array | ArrayBuffer): string {
  const bytes = file instanceof Uint8Array ? file : new Uint8Array(file);
  const wide = wideEncoding(bytes);
  if (wide) return wide.startsWith("UTF-32") ? decodeUTF32(bytes, wide) : decodeAs(bytes, wide);
  const declared = declaredEncoding(latin1(bytes.subarray(0, HEAD)))?.label;
  // This encoding alone has no high bytes, and so would pass for UTF-8.
  if (declared && /2022/.test(declared) && bytes.includes(0x1b)) return decodeAs(bytes, declared);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeNarrow(bytes, declared && !/^utf/i.test(declared) ? declared : undefined);
  }
}

/** Reads bytes that are not sound UTF-8. */
function decodeNarrow(bytes: Uint8Array, declared: string | undefined): string {
  const raw = latin1(bytes);
  const marked = raw.startsWith("\xef\xbb\xbf");
  const { whole, telling, stray, firstStray } = surveyUTF8(raw);
  if (firstStray.after > 0 && unfinished.test(raw.slice(firstStray.at))) {
    throw badEncoding("the UTF-8 is cut off partway through its last character");
  }
  if (marked || (!declared && whole > 1 && (whole >= stray || telling > 1))) {
    const line = raw.slice(0, firstStray.at).split(/\r\n?|\n/).length;
    const byte = `0x${raw.charCodeAt(firstStray.at).toString(16).toUpperCase()}`;
    throw badEncoding(`the text is UTF-8, but the byte ${byte} in line ${line}, at offset ${firstStray.at}, is not`);
  }
  if (declared && decoderFor(declared)?.encoding !== "windows-1252") return decodeAs(bytes, declared);
  return raw.replace(/[\x80-\x9f]/g, (c) => windows1252[c.charCodeAt(0) - 0x80] as string);
}

/** Counts UTF-8's whole characters and the bytes that are part of none. Windows-1252 makes a few by chance, as in `ß“`. */
function surveyUTF8(raw: string) {
  const survey = { whole: 0, telling: 0, stray: 0, firstStray: { at: 0, after: 0 } };
  for (const { 0: found, index } of raw.matchAll(multiByte)) {
    if (found.length > 1) survey.whole++;
    else if (survey.stray++ === 0) survey.firstStray = { at: index, after: survey.whole };
    if (/^[ÂÃâ]./s.test(found)) survey.telling++;
  }
  return survey;
}

/** Without a mark, UTF-32 shows by its highest bytes, and UTF-16 by the zero half of its ASCII characters. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, HEAD);
  const isUTF32 = (top: number, plane: number) =>
    sample.length >= 4 && sample.every((byte, i) => (i % 4 === top ? byte === 0 : i % 4 !== plane || byte <= 0x10));
  const start = latin1(bytes.subarray(0, 4));
  if (start === "\xff\xfe\0\0") return "UTF-32LE";
  if (start === "\0\0\xfe\xff") return "UTF-32BE";
  if (start.startsWith("\xff\xfe")) return "UTF-16LE";
  if (start.startsWith("\xfe\xff")) return "UTF-16BE";
  if (start.startsWith("\xef\xbb\xbf")) return undefined;
  const zeros = (parity: number) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (even > 0 && odd > 0 && isUTF32(3, 2)) return "UTF-32LE";
  if (even > 0 && odd > 0 && isUTF32(0, 1)) return "UTF-32BE";
  // A short text of an odd length is more likely to have a stray zero than to be cut off.
  if (Math.max(even, odd) * (bytes.length % 2 === 0 ? 16 : 3) <= sample.length) return undefined;
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding);
  if (!decoder) throw badEncoding(`the declared encoding "${encoding}" is not supported; save the file as UTF-8`);
  try {
    return decoder.decode(bytes);
  } catch {
    throw badEncoding(`the text is ${encoding}, but is damaged or cut off`);
  }
}

function decodeUTF32(bytes: Uint8Array, encoding: string): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters: string[] = [];
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, encoding.endsWith("LE")) : Number.POSITIVE_INFINITY;
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
      throw badEncoding(`the text is ${encoding}, but is damaged or cut off at offset ${at}`);
    }
    if (at > 0 || code !== 0xfeff) characters.push(String.fromCodePoint(code));
  }
  return characters.join("");
}

/** Gives a character for each byte. */
export function latin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += HEAD) text += String.fromCharCode(...bytes.subarray(at, at + HEAD));
  return text;
}

function badEncoding(message: string): ProvisoError {
  return new ProvisoError({ phase: "compile", code: "bad-encoding", message });
}
