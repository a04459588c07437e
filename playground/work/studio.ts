// A draft changes in two ways. An edit is the user's own typing, and anything else is a replacement. Each keeps what it
// would lose in the history first, so a view need only say what the user did, as a `deed` such as "opened a.ftl".
import { firstExample, isExample, isExampleText } from "../gallery/index.js";
import { toast, withdrawUndos } from "../toast.js";
import { losesMuch, onlyDeletes, reverted } from "./changes.js";
import type { Desk } from "./desk.js";
import { withFittingFormat } from "./format.js";
import type { History } from "./history.js";
import { blankWork, isSame, type Mode, modeNames, modes, needsFile, type Work } from "./work.js";

/** The work that is open, and every way of changing it. */
export class Studio {
  readonly #listeners: ((work: Work) => void)[] = [];
  #desks = 0;
  /** A run of deletions, which counts as one: the draft before it, the draft now, and whether the first is kept. */
  #run: { from: Work; to: Work; isKept: boolean } | undefined;
  /** The draft as it was before a whole new template was put in it. */
  #displaced: { work: Work; by: string } | undefined;
  /** The last draft whose data the engine wrote. */
  #madeUp: Work | undefined;

  constructor(
    public desk: Desk,
    readonly history: History,
  ) {}

  get work(): Work {
    return this.desk.drafts[this.desk.mode] as Work;
  }

  /** Tells the open draft from those of other dialects and other desks. */
  get key(): string {
    return `${this.#desks} ${this.desk.mode}`;
  }

  /** Calls the listener now, and after every change. */
  subscribe(listener: (work: Work) => void): void {
    this.#listeners.push(listener);
    listener(this.work);
  }

  /** Goes to the desk of a link, or back. What was done at the last one cannot be undone at this one. */
  moveTo(desk: Desk): void {
    this.#desks++;
    this.#displaced = undefined;
    withdrawUndos();
    this.#show(desk);
  }

  /** Takes the drafts that another tab has saved. That tab has kept what it replaced. */
  follow(desk: Desk): void {
    const { work } = this;
    this.#show(desk);
    if (losesMuch(work, this.work)) toast("Another tab changed this draft. Earlier versions are in History.");
  }

  edit(changes: Partial<Work>): void {
    const { work } = this;
    const to = { ...work, ...changes };
    const { from, isKept } = this.#run?.to === work ? this.#run : { from: work, isKept: false };
    const isLarge = !isKept && losesMuch(from, to);
    if (isLarge) this.history.keep(from, "Before you deleted or typed over a large part of it");
    this.#run = onlyDeletes(work, to) ? { from, to, isKept: isKept || isLarge } : undefined;
    this.#show(this.#with(to));
  }

  /** The open draft with a whole new template, which may yet turn out to be for another dialect. */
  withTemplate(template: string, title: string): Work {
    const work = needsFile(this.work.mode) ? this.draftFor("carbone") : this.work;
    // Deleting it all and then pasting is the same as pasting over it.
    this.#displaced = { work: this.#run?.to === work ? this.#run.from : work, by: template };
    return withFittingFormat({ ...work, template, title }, work);
  }

  /** Makes work the draft of its dialect. */
  open(work: Work, deed: string): void {
    this.#replace(this.#with(work), deed);
  }

  /** As `open`, for data from the engine. Trying one set after another keeps only the draft before the first. */
  tryData(work: Work, deed: string): void {
    const isKept = this.work === this.#madeUp;
    this.#madeUp = work;
    this.#replace(this.#with(work), deed, isKept);
  }

  /** Goes to the draft of a dialect, or else to its first example. */
  turnTo(mode: Mode): void {
    this.#show(this.#with(this.desk.drafts[mode] ?? firstExample(mode)));
  }

  /** The draft of a mode, for a file to be opened in. The data on the page comes along if it is the user's own. */
  draftFor(mode: Mode): Work {
    const { data } = this.work;
    const draft = this.desk.drafts[mode] ?? blankWork(mode);
    return !isExampleText(data) && !draft.document ? { ...draft, data } : draft;
  }

  /**
   * Reads the same template and data as another dialect. Partials and settings belong to the old one, and stay. A
   * template that has only just come in takes the partials that came with it, and gives its place back.
   */
  carryTo(mode: Mode): void {
    const { work } = this;
    const { template, data, globals, messages, format, locale, timeZone, title, plainData } = work;
    const isNew = this.#displaced?.by === template && this.#displaced.work.mode === work.mode;
    const earlier = isNew ? this.#displaced?.work : undefined;
    const partials = work.partials.filter(({ name }) => earlier?.partials.every((old) => old.name !== name));
    const carried = {
      ...blankWork(mode),
      template,
      data,
      globals,
      messages,
      format,
      locale,
      timeZone,
      title,
      partials,
      plainData,
    };

    const { settings, entry, quirks } = work;
    const staying = { settings, entry, quirks, partials: work.partials.filter((one) => !partials.includes(one)) };
    const left = { ...(earlier ?? work), ...staying };
    const texts = [earlier?.template ?? "", settings, entry, ...left.partials.map(({ text }) => text)];
    const desk = this.#with(withFittingFormat(carried, work));
    if (quirks || !texts.every(isExampleText)) desk.drafts[work.mode] = left;
    else delete desk.drafts[work.mode];
    this.#replace(desk, `switched to ${modes[mode].label}`);
  }

  /** The one way to replace drafts. Where they were the user's own, it keeps a version, says so, and offers Undo. */
  #replace(after: Desk, deed: string, isKept = false): void {
    const before = this.desk;
    const changed = modeNames.filter((mode) => !isSame(before.drafts[mode], after.drafts[mode]));
    const own = changed.filter((mode) => !isExample(before.drafts[mode] ?? blankWork(mode)));
    // Another dialect's draft changes only by giving what it held to this one.
    const replaced = own.includes(after.mode) && before.drafts[after.mode];
    if (replaced && !isKept) this.history.keep(replaced, `Before you ${deed}`);
    this.#show(after);
    if (own.length === 0) return;
    const kept = replaced ? ` Your earlier ${modes[after.mode].label} draft is in History.` : "";
    toast(`${deed.charAt(0).toUpperCase()}${deed.slice(1)}.${kept}`, () => this.#undo(changed, before, after));
  }

  #undo(changed: Mode[], before: Desk, after: Desk): void {
    const drafts = { ...this.desk.drafts };
    for (const mode of changed) {
      const [present, old, made] = [drafts[mode], before.drafts[mode], after.drafts[mode]];
      if (present && !isSame(present, made) && !isExample(present)) this.history.keep(present, "Before you chose Undo");
      if (old) drafts[mode] = present && made ? reverted(present, old, made) : old;
      else delete drafts[mode];
    }
    drafts[before.mode] ??= firstExample(before.mode);
    this.#show({ mode: before.mode, drafts });
  }

  #with(work: Work): Desk {
    return { mode: work.mode, drafts: { ...this.desk.drafts, [work.mode]: work } };
  }

  #show(desk: Desk): void {
    this.desk = desk;
    for (const listener of this.#listeners) listener(this.work);
  }
}
