// What a text says about its own encoding.

const ftl = /^\s*[<[]#ftl\s[^>\]]*?\bencoding\s*=\s*["']([^"']+)/d;
const xml = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)["']/d;
const meta = /<meta\s(?:[^<>]*?["';\s])?charset\s*=\s*["']?([\w.:-]+)["'\s/>;]/di;
const json = /^\s*(?:\{\s*"|\[\s*["{[])/;

/** How many characters of output are searched. */
const HEAD = 4096;

interface Declaration {
  label: string;
  start: number;
}

/** Finds a declaration in the start of a file. JSON has none, though it may quote a page that does. */
export function declaredEncoding(head: string): Declaration | undefined {
  return json.test(head) ? undefined : (find(ftl, head) ?? find(xml, head) ?? find(meta, head));
}

function find(pattern: RegExp, head: string): Declaration | undefined {
  const uncommented = head.replace(/<!--.*?-->|<#--.*?-->/gs, (comment) => " ".repeat(comment.length));
  const [start, end] = pattern.exec(uncommented)?.indices?.[1] ?? [];
  return start === undefined ? undefined : { label: head.slice(start, end), start };
}

/** Gives a strict decoder, if the host has one. FreeMarker's authors write Java's names, such as Cp1250 and ISO8859_2. */
export function decoderFor(label: string): TextDecoder | undefined {
  for (const name of [label, label.replaceAll("_", "-").replace(/^(?=8859)/, "iso-")]) {
    try {
      return new TextDecoder(name, { fatal: true });
    } catch {
      // The next spelling may be known.
    }
  }
  return undefined;
}

/** Gives output as a file in UTF-8. If it declares another encoding and would be misread for that, it then declares UTF-8. */
export function encodeText(output: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(declaringUTF8(output));
}

function declaringUTF8(output: string): string {
  if (!/^\s*</.test(output)) return output;
  let head = output.slice(0, HEAD);
  const rest = output.slice(head.length);
  for (const pattern of [xml, meta]) {
    const { label, start } = find(pattern, head) ?? { label: "UTF-8", start: 0 };
    // Nearly every encoding agrees with UTF-8 on ASCII.
    const isMisread = !/^utf-?8$/i.test(label) && (/^(utf|ucs)/i.test(label) || /\P{ASCII}/u.test(output));
    if (isMisread) head = `${head.slice(0, start)}UTF-8${head.slice(start + label.length)}`;
  }
  return head + rest;
}

/** Does the same for output that is in UTF-8 already, and which is seldom worth decoding. */
export function correctDeclaration(output: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const head = decoder.decode(output.subarray(0, 3 * HEAD));
  return /(encoding|charset)\s*=\s*["']?(?!utf-?8)\w/i.test(head) ? encodeText(decoder.decode(output)) : output;
}
