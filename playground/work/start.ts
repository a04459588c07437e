import { trouble } from "../chrome.js";
import { byId, focusWork } from "../dom.js";
import { firstExample, isExample } from "../gallery/index.js";
import { type Desk, deskOf, Shelf } from "./desk.js";
import { History, newId } from "./history.js";
import { readLink } from "./link.js";
import { Studio } from "./studio.js";
import { fileModes } from "./work.js";

const own = new Shelf(() => localStorage, "proviso.playground", trouble);

function ownDesk(): Desk {
  return own.load() ?? deskOf(firstExample("carbone"));
}

/** What the address asks for. Changes to a link's work are kept apart, for as long as the tab is open. */
async function addressed(): Promise<{ shelf: Shelf; desk: Desk }> {
  const { hash } = location;
  try {
    if (hash) {
      const work = await readLink(hash);
      // A link ends in its checksum.
      const shelf = new Shelf(() => sessionStorage, `proviso.link.${hash.length}.${hash.slice(-12)}`, trouble);
      return { shelf, desk: shelf.load() ?? deskOf(work) };
    }
  } catch (error) {
    trouble(`${(error as Error).message} Your own work is shown instead.`);
  }
  return { shelf: own, desk: ownDesk() };
}

/** A file that was too large to save stays open in the tab that has it. */
function withOpenFiles(saved: Desk["drafts"], open: Desk["drafts"]): Desk["drafts"] {
  const drafts = { ...saved };
  for (const mode of fileModes) {
    const [theirs, ours] = [saved[mode], open[mode]];
    if (theirs && !theirs.document && theirs.title === ours?.title)
      drafts[mode] = { ...theirs, document: ours.document };
  }
  return drafts;
}

/** Opens the link in the address, or else the saved work, and saves every change from then on. */
export async function startStudio(): Promise<Studio> {
  let place = await addressed();
  let visit = newId();
  const studio = new Studio(place.desk, new History(trouble));
  studio.subscribe((work) => {
    const isLink = place.shelf !== own;
    byId("link-banner").hidden = !isLink;
    if (studio.desk === place.desk) return;
    place.shelf.save(studio.desk);
    // A link's shelf goes with the tab, so the history has one version of each draft there, which follows the edits.
    if (isLink && work !== place.desk.drafts[work.mode] && !isExample(work)) {
      studio.history.keep(work, "As you left it in a shared link", `${visit} ${work.mode}`);
    }
    place.desk = studio.desk;
  });

  const goTo = (next: typeof place) => {
    place = next;
    visit = newId();
    studio.moveTo(place.desk);
  };
  const leaveLink = () => {
    history.pushState(null, "", location.pathname + location.search);
    goTo({ shelf: own, desk: ownDesk() });
    focusWork();
  };
  // Each tab follows the others' drafts. Otherwise its next save would put back its old copies of them.
  own.onChange(() => {
    const saved = place.shelf === own && own.load();
    if (!saved) return;
    const { mode, drafts } = place.desk;
    place.desk = { mode, drafts: { ...drafts, ...withOpenFiles(saved.drafts, drafts) } };
    studio.follow(place.desk);
  });
  addEventListener("hashchange", async () => goTo(await addressed()));
  addEventListener("beforeunload", (event) => {
    if (own.isUnsaved || studio.history.isUnsaved()) event.preventDefault();
  });
  byId("leave-link").onclick = leaveLink;
  byId("keep-link").onclick = () => {
    const { work } = studio;
    leaveLink();
    studio.open(work, "kept a link as your work");
  };
  return studio;
}
