import { button, el } from "../dom.js";
import { type Example, examples } from "../gallery/index.js";
import { openExample } from "../gallery/open.js";
import type { Studio } from "../work/studio.js";
import { blankWork, type Mode, modeNames, modes } from "../work/work.js";
import { openDialog } from "./dialog.js";

export function openGallery(studio: Studio): void {
  const card = (example: Example) => {
    const { about, work } = example;
    const open = () => {
      dialog.close();
      openExample(studio, example);
    };
    return button(el("span", {}, el("strong", {}, work.title), " ", el("span", {}, about)), open, "card");
  };
  const group = (mode: Mode) => {
    const startBlank = () => {
      dialog.close();
      studio.open(blankWork(mode), "started blank");
    };
    const blank = Object.assign(button("Start blank", startBlank, "quiet"), {
      ariaLabel: `Start blank in ${modes[mode].label}`,
    });
    const cards = examples.filter(({ work }) => work.mode === mode).map(card);
    return el("section", {}, el("div", "row", el("h3", {}, modes[mode].label), blank), el("div", "cards", ...cards));
  };
  const dialog = openDialog("Examples", "gallery", ...modeNames.filter((mode) => mode !== "project").map(group));
}
