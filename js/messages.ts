import type { Bridge } from "./bridge/bridge.js";
import { decodeText } from "./decode.js";
import { ProvisoError } from "./error.js";
import { badOption, needOptions } from "./options.js";
import type { MessageFile, Messages } from "./types.js";

export function readMessages(bridge: Bridge, files: MessageFile[]): Messages {
  const texts = files.map((file) => {
    const { name, content, locale } = needOptions(file, ["name", "content", "locale"], "compile");
    if (typeof name !== "string" || typeof (locale ?? "") !== "string") {
      throw badOption("a file of messages needs a name, and its name and its locale must be strings");
    }
    return { name, text: textOf(name, content), locale };
  });
  return bridge.ask("readMessages", texts);
}

function textOf(name: string, content: unknown): string {
  if (typeof content === "string") return content;
  if (!ArrayBuffer.isView(content)) throw badOption(`the content of ${name} must be a string or a Uint8Array`);
  try {
    return decodeText(new Uint8Array(content.buffer, content.byteOffset, content.byteLength));
  } catch (error) {
    const { phase, code, message } = error as ProvisoError;
    throw new ProvisoError({ phase, code, message: `${name} cannot be read: ${message}` });
  }
}
