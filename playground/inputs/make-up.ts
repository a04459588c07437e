import { byId } from "../dom.js";
import type { Remote } from "../engine/remote.js";
import { requestOf } from "../engine/request.js";
import { toast } from "../toast.js";
import type { Studio } from "../work/studio.js";

/** Works the button that makes up data for a template that came without any. */
export function setUpMakeUp(studio: Studio, remote: Remote): void {
  studio.subscribe(({ mode, template, document }) => {
    byId("make-up").hidden = mode === "project" || (!template && !document);
  });
  byId("make-up").onclick = async () => {
    const { work } = studio;
    try {
      const made = await remote.ask("makeUp", requestOf({ ...work, data: "" }));
      if (studio.work === work) studio.tryData({ ...work, ...made }, "made up data");
    } catch (error) {
      toast(`No data can be made up: ${(error as Error).message}`);
    }
  };
}
