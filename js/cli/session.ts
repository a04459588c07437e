import { startBridge } from "../bridge/module.js";
import type { Flags } from "./arguments.js";
import { Files } from "./files.js";
import { splitPartial } from "./folder.js";
import { Job, ownWasm, splitMessages } from "./job.js";
import { parseKeepingDigits } from "./numbers.js";

/** One run of a command. It knows what was read, so that none of it is written over. */
export class Session {
  /** The template in hand, which an error is about. */
  job: Job | undefined;
  private files: Files | undefined;

  /** Starts the engine for some templates, and gives a function that takes one of them in hand. */
  async open(paths: string[], flags: Flags): Promise<(path: string) => Job> {
    const { partial = [], messages = [], data = [], globals, settings, limits } = flags;
    const partials = partial.map((argument) => splitPartial(argument).path);
    const bundles = messages.map((argument) => splitMessages(argument).path);
    const files = await Files.open([...paths, ...partials, ...bundles, ...data, globals, settings, limits]);
    this.files = files;
    const bridge = await startBridge(undefined, ownWasm);
    bridge.parse = parseKeepingDigits;
    return (path) => {
      this.job = new Job(bridge, files, path, flags);
      return this.job;
    };
  }

  async write(path: string, content: string | Uint8Array): Promise<void> {
    this.files ??= await Files.open([]);
    await this.files.write(path, content);
  }
}
