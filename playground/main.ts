import { setUpEnlargers, setUpSplitters, setUpTheme, trouble } from "./chrome.js";
import { openCode } from "./dialogs/code.js";
import { openGallery } from "./dialogs/gallery.js";
import { openHistory } from "./dialogs/history.js";
import { openShare } from "./dialogs/share.js";
import { byId } from "./dom.js";
import { remote } from "./engine/start.js";
import { setUpFiles } from "./inputs/files.js";
import { Inputs } from "./inputs/inputs.js";
import { setUpPicker } from "./inputs/picker.js";
import { Results } from "./results/results.js";
import { setUpToasts } from "./toast.js";
import { startStudio } from "./work/start.js";

setUpTheme();
setUpSplitters();
setUpEnlargers();
setUpToasts();

const studio = await startStudio();
studio.subscribe(({ document }) => remote.hold(document));
const inputs = new Inputs(studio, remote);
setUpPicker(studio, remote);
setUpFiles(studio, remote, inputs);
byId("open-gallery").onclick = () => openGallery(studio);
byId("open-history").onclick = () => openHistory(studio);
byId("open-code").onclick = () => openCode(studio.work);
studio.subscribe(({ mode }) => {
  byId("open-code").hidden = mode === "project";
});
byId("open-share").onclick = () => openShare(studio.work);
new Results(studio, remote, inputs);
performance.mark("editors");

remote.broken.then((reason) => {
  byId("loading").hidden = true;
  trouble(`The engine could not be loaded: ${reason}. Reload the page to try again.`);
});
