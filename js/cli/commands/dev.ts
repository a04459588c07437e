import { UsageError } from "../arguments.js";
import { command } from "../command.js";
import { Pages } from "../dev/pages.js";
import { Server } from "../dev/server.js";
import { Viewer } from "../dev/viewer.js";
import { Watcher } from "../dev/watcher.js";
import { isFolder } from "../folder.js";
import { warnOfUnused } from "../ignored.js";
import { count, lines } from "../terminal.js";

/** Without --port, the first of these that is free. With 0, the system chooses. */
const usualPorts = [4747, 4748, 4749, 4750, 0];

export const dev = command({
  name: "dev",
  usage: "[FOLDER]",
  help: "Preview a project in the browser, and follow each edit",
  flags: { port: { value: "N", help: "the port on 127.0.0.1" } },
  async run(session, [folder = ".", second], flags) {
    if (second !== undefined) throw new UsageError(`dev takes one folder, but "${second}" is a second`);
    if (!isFolder(folder)) throw new UsageError(`there is no folder ${folder}`);
    if (flags.output !== undefined) throw new UsageError("dev writes no file, so it takes no --output");
    warnOfUnused(flags, ["data", "json"], "dev, which shows the project's samples");
    const { port } = flags;
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
      throw new UsageError(`--port must be a number up to 65535, and not "${port}"`);
    }
    const watcher = new Watcher();
    const begin = await session.open([folder], flags, { through: (source, prefix) => watcher.wrap(source, prefix) });
    const { engine, home } = begin(folder);
    if (!home) throw new UsageError(`there is no project in ${folder}`);
    const { disk } = home;
    const pages = new Pages(disk);
    const viewer = new Viewer(engine, disk, pages);
    const server = new Server(viewer, pages);
    watcher.onChange = (paths) => {
      for (const path of paths) disk.changed(path);
      server.announce();
    };
    const address = await server.listen(port === undefined ? usualPorts : [Number(port)]);
    const templates = count(viewer.outline().templates.length, "template");
    // The server keeps the process alive.
    return { content: lines([`Previewing ${templates} at ${address}`, "Press Ctrl+C to stop."]) };
  },
});
