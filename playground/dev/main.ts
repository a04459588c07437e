// The page of `proviso dev`. The engine and the files are with the server, in js/cli/dev.
import { setUpEnlargers, setUpSplitters, setUpTheme } from "../chrome.js";
import { byId, el, fill } from "../dom.js";
import { latestOnly } from "../engine/latest.js";
import { Gallery } from "./gallery.js";
import { Pickers } from "./pickers.js";
import { Screen } from "./screen.js";
import { ask, type Failure, follow } from "./server.js";

setUpTheme();
setUpSplitters();
setUpEnlargers();

const pickers = new Pickers(refresh);
const screen = new Screen(pickers);
const gallery = new Gallery(pickers);

const draw = latestOnly(async (_: undefined, isCurrent) => {
  try {
    const { name, templates, locales } = await ask("outline");
    await pickers.showProject(templates, locales);
    const isGallery = Boolean(pickers.chosen.gallery);
    byId("title").textContent = name;
    document.title = `${isGallery ? "Gallery" : pickers.chosen.template} · ${name} · Proviso`;
    byId("gallery").hidden = !isGallery;
    byId("workspace").hidden = isGallery;
    await (isGallery ? gallery.show() : screen.show(isCurrent));
    warn();
  } catch (failure) {
    warn((failure as Failure).code ? (failure as Failure).message : offline);
  }
  if (isCurrent()) byId("output-pane").ariaBusy = "false";
});

const offline = "proviso dev is not answering. This page catches up when it runs again.";

function warn(message?: string): void {
  fill(byId("offline"), message && el("p", "banner trouble", message));
}

function refresh(): void {
  byId("output-pane").ariaBusy = "true";
  draw(undefined);
}

follow(refresh, (isUp) => warn(isUp ? undefined : offline));
