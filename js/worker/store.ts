import { decodeText, latin1 } from "../decode.js";

/** The part of a KV namespace that is used. */
export interface Namespace {
  get(key: string, type: "arrayBuffer"): Promise<ArrayBuffer | null>;
  list(options: { prefix: string; cursor?: string }): Promise<{ keys: { name: string }[]; cursor?: string }>;
}

export interface Wanted {
  name: string;
  binary: boolean;
}

const utf8 = new TextEncoder();

/** Reads values together. Text comes out in UTF-8, however it was saved. */
export function readFiles(namespace: Namespace, wanted: Wanted[]): Promise<(Uint8Array | null)[]> {
  return Promise.all(
    wanted.map(async ({ name, binary }) => {
      const content = await namespace.get?.(name, "arrayBuffer");
      if (content !== null && !(content instanceof ArrayBuffer)) throw new Error("TEMPLATES is not a KV namespace");
      return content && (binary ? new Uint8Array(content) : asUTF8(new Uint8Array(content)));
    }),
  );
}

/**
 * A damaged file must fail only the templates that need it, and Soy's search reads others too.
 * So it crosses as well as it can, followed by a byte that UTF-8 never has, and by what is wrong.
 */
function asUTF8(bytes: Uint8Array): Uint8Array {
  try {
    return utf8.encode(decodeText(bytes));
  } catch (error) {
    const problem = utf8.encode((error as Error).message);
    const marked = utf8.encode(`${latin1(bytes)} ${(error as Error).message}`);
    marked[marked.length - problem.length - 1] = 0xff;
    return marked;
  }
}

export async function listNames(namespace: Namespace, prefix: string): Promise<string[]> {
  const names: string[] = [];
  let cursor: string | undefined;
  do {
    const page = await namespace.list({ prefix, cursor });
    for (const key of page.keys) names.push(key.name);
    cursor = page.cursor;
  } while (cursor);
  return names;
}
