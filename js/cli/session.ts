import { dirname, resolve } from "node:path";
import { startBridge } from "../bridge/module.js";
import type { Flags } from "./arguments.js";
import { Files, STANDARD_STREAM } from "./files.js";
import { isFile, isFolder, splitPartial } from "./folder.js";
import { warnOfUnused } from "./ignored.js";
import { Job, ownWasm, splitMessages } from "./job.js";
import { parseKeepingDigits } from "./numbers.js";
import { DiskProject, projectAround, type Through } from "./project.js";
import { lines, warn } from "./terminal.js";

/** For a command that works on whole projects, and reports their problems itself. */
interface Whole {
  /** Whether a file that is in no project makes one of its folder. */
  files?: boolean;
  now?: number;
  through?: Through;
}

/** One run of a command. It knows what was read, so that none of it is written over. */
export class Session {
  /** The template in hand, which an error is about. */
  job: Job | undefined;
  private files: Files | undefined;
  private readonly projects = new Map<string, DiskProject>();

  /**
   * Starts the engine for some templates, and gives a function that takes one of them in hand. With `whole`, a path may
   * be a folder, which is a project even if nothing marks one.
   */
  async open(paths: string[], flags: Flags, whole?: Whole): Promise<(path: string) => Job> {
    const { partial = [], messages = [], data = [], globals, settings, limits } = flags;
    const partials = partial.map((argument) => splitPartial(argument).path);
    const bundles = messages.map((argument) => splitMessages(argument).path);
    const files = await Files.open([...paths, ...partials, ...bundles, ...data, globals, settings, limits]);
    this.files = files;
    const bridge = await startBridge(undefined, ownWasm);
    bridge.parse = parseKeepingDigits;
    const jobs = new Map<string, Job>();
    for (const path of paths) {
      this.job = new Job(bridge, files, path, flags);
      jobs.set(path, this.job);
      if (path !== STANDARD_STREAM) await this.findHome(this.job, files, whole);
      if (!this.job.home) warnOfUnused(flags, ["parent"], "a file that is in no project");
    }
    return (path) => {
      this.job = jobs.get(path) ?? new Job(bridge, files, path, flags);
      return this.job;
    };
  }

  private async findHome(job: Job, files: Files, whole: Whole | undefined): Promise<void> {
    const { engine, path, flags } = job;
    const isWhole = isFolder(path);
    if (isWhole && !whole) return;
    const start = isWhole ? path : dirname(path);
    const folder = projectAround(engine, files, start) ?? (isWhole || whole?.files ? start : undefined);
    if (folder === undefined) return;
    const options = { ...job.projectOptions(), now: whole?.now };
    const known = this.projects.get(resolve(folder));
    const disk = known ?? (await DiskProject.open(engine, files, folder, flags.parent ?? [], options, whole?.through));
    this.projects.set(resolve(folder), disk);
    const name = disk.nameOf(path);
    job.home = { disk, name: isWhole && name ? `${name}/` : name };
    if (!whole && !known) process.stderr.write(lines(disk.project.problems().flatMap((each) => job.describe(each))));
    if (isFile(path) && !disk.project.templates.includes(name)) {
      warn(`${path} is not one of the templates of the project in ${folder}, so it is read by itself`);
      job.home = undefined;
    }
  }

  /** Writes a file that is the command's own, and that it may have read. */
  async replace(path: string, content: string): Promise<void> {
    await (await Files.open([])).write(path, content);
  }

  async write(path: string, content: string | Uint8Array): Promise<void> {
    this.files ??= await Files.open([]);
    await this.files.write(path, content);
  }
}
