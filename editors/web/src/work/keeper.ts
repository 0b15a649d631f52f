// The desk in a browser: it hears of other tabs and of links, and tells the user what became of a text.
import { Desk, type News } from "../model/desk";
import type { Sheet } from "../model/sheet";
import { Shelf } from "../model/shelf";
import { clearNotices, complain, tell } from "../page/notices";
import { type Link, linkIn } from "./link";
import { LOCAL, SESSION } from "./storage";

const NO_ROOM = "the browser's storage is full or switched off";

const NEWS: Record<News["kind"], (name: string) => string> = {
  followed: (name) => `${name} was edited in another tab, and this one follows.`,
  renamed: (name) => `${name} was renamed in another tab.`,
  binned: (name) => `${name} was put in the bin in another tab. An edit here takes it out again.`,
  erased: (name) => `${name} was erased from the storage. An edit here stores it again.`,
  copied: (name) => `${name} was changed meanwhile, so the text here is kept as a copy.`,
  left: (name) => `This is a new grammar. ${name} is still under “My grammars”.`,
  overwritten: (name) => `The earlier text of ${name} is in the bin, under “My grammars”.`,
  unkept: (name) => `${name} is not kept, since ${NO_ROOM}. Undo brings it back.`,
};

export interface KeeperHost {
  opened(): void;
  changed(): void;
  download(): void;
}

export class Keeper {
  readonly desk: Desk;
  private closeWarning?: () => void;
  /** The last message that needs no answer, and the grammar that it was shown for. */
  private news?: { key: string; close(): void };

  constructor(private readonly host: KeeperHost) {
    const desk: Desk = (this.desk = new Desk(new Shelf(LOCAL), SESSION, {
      opened: () => {
        clearNotices();
        this.closeWarning = undefined;
        host.opened();
      },
      changed: () => {
        host.changed();
        this.warnIfUnkept();
        if (this.news?.key !== desk.key) {
          this.news?.close();
        }
      },
      tell: ({ kind, name }) => {
        this.news?.close();
        const isProblem = ["copied", "erased", "unkept"].includes(kind);
        const close = tell(NEWS[kind](name), { isProblem });
        this.news = isProblem ? undefined : { key: desk.key, close };
      },
      mayLose: () => confirm(`Leave ${desk.sheet.name}? Its text is lost, since ${NO_ROOM}.`),
    }));
    // A tab that the browser has put to sleep misses the storage's events.
    for (const event of ["storage", "pageshow", "focus", "visibilitychange"]) {
      addEventListener(event, () => desk.sync());
    }
    addEventListener("hashchange", () => void this.readLink().then((link) => this.open(link)));
    addEventListener("beforeunload", (event) => desk.isUnkept && event.preventDefault());
  }

  /** Opens the link, or else what the tab had before a reload, the latest work, or an example. */
  async begin(): Promise<void> {
    const link = await this.readLink();
    const [latest] = this.desk.shelf.own();
    if (!this.desk.resume() && (link === undefined || link instanceof Error)) {
      if (latest === undefined || !this.desk.openShelved(latest.key)) {
        this.desk.openExample(EXAMPLES[0]);
      }
    }
    this.open(link);
  }

  private readLink(): Promise<Link | Error | undefined> {
    return linkIn(location.hash).catch((error: unknown) => error as Error);
  }

  private open(link: Link | Error | undefined): void {
    if (link instanceof Error) {
      complain(link);
    } else if (link !== undefined) {
      this.openLink(link);
    }
    // A reload must bring back the work. Without any storage, the link is the best there is.
    if (link !== undefined && SESSION.keys().length > 0) {
      history.replaceState(null, "", location.pathname + location.search);
    }
  }

  private openLink({ sheet, ending }: Link): void {
    const { desk } = this;
    const fresh: Sheet = { ...sheet, given: { name: sheet.name, text: sheet.text } };
    const [begun, others] = [desk.shelf.begunFrom(sheet, ending), desk.shelf.own()];
    if (begun === undefined) {
      if (desk.add(fresh) && others.length > 0) {
        tell("This grammar came with the link. Your own are under “My grammars”.");
      }
    } else if (desk.openShelved(begun.key) && desk.sheet.text !== sheet.text) {
      const sequels = { "Start afresh": () => desk.add(fresh) };
      tell("You have worked on this link before, and this is where you left it.", { sequels });
    }
  }

  private warnIfUnkept(): void {
    if (this.desk.isUnkept) {
      const sequels = { "Save as a file": () => this.host.download() };
      const room = this.desk.shelf.bin().length > 0 ? " Emptying the bin makes room." : "";
      const message = `${NO_ROOM}, so this text is not kept.${room}`;
      this.closeWarning ??= tell(message, { isProblem: true, sequels });
    } else {
      this.closeWarning?.();
      this.closeWarning = undefined;
    }
  }
}
