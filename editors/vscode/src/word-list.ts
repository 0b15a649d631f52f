// The shortest words of a language, as a list in which each can be run or added as a test.
import { ProgressLocation, type QuickPickItem, ThemeIcon, type Uri, window } from "vscode";
import { addTest } from "../../views/control/tests";
import type { WordList } from "../../views/protocol";
import { GrammarFile } from "./grammar-file";
import { reportingFailure, tell } from "./notify";
import type { RunPanel } from "./panel/run-panel";
import type { Server } from "./server";

interface Choice extends QuickPickItem {
  /** The choice that lists more has none. */
  word?: string;
}

const FEWEST_WORDS = 20;
const ADD = { iconPath: new ThemeIcon("add"), tooltip: "Add as test" };

function choicesOf({ entries, finite, reason }: WordList): Choice[] {
  const words = entries.map(({ word, length, isTest }) => ({
    word,
    // VS Code would draw `$(name)` as an icon.
    label: word.replaceAll("$(", "\\$("),
    description: isTest ? `${length} · a test` : length,
    buttons: isTest ? [] : [ADD],
  }));
  const more = { label: "More words…", description: reason ?? undefined, alwaysShow: true };
  return finite ? words : [...words, more];
}

export async function listWords(server: Server, panel: RunPanel, uri: Uri): Promise<void> {
  const fetch = (count?: number) =>
    window.withProgress({ location: ProgressLocation.Window, title: "Listing words" }, () =>
      server.execute("shortestWords", uri, { count, quiet: true }),
    );
  let list = await fetch();
  if (list.finite && list.entries.length === 0) {
    tell(`${list.title}.`);
    return;
  }
  const pick = window.createQuickPick<Choice>();
  const fill = (active = 0) => {
    pick.title = list.stale ? `${list.title}, before the last edit` : list.title;
    pick.items = choicesOf(list);
    pick.activeItems = pick.items.slice(active, active + 1);
    pick.busy = false;
  };
  pick.placeholder = "Enter runs a word, and + adds it as a test";
  pick.keepScrollPosition = true;
  pick.onDidHide(() => pick.dispose());
  pick.onDidAccept(() =>
    reportingFailure(async () => {
      const [choice, known] = [pick.selectedItems[0], list.entries.length];
      if (choice?.word !== undefined) {
        pick.hide();
        await panel.show(uri, { word: choice.word });
      } else if (choice !== undefined && !pick.busy) {
        pick.busy = true;
        list = await fetch(Math.max(FEWEST_WORDS, 2 * known)).then(undefined, (error: unknown) => {
          pick.hide();
          throw error;
        });
        fill(known);
      }
    }),
  );
  pick.onDidTriggerItemButton(({ item }) =>
    reportingFailure(async () => {
      const index = list.entries.findIndex(({ word }) => word === item.word);
      const entry = list.entries[index];
      if (entry?.isTest === false) {
        entry.isTest = true;
        await addTest(new GrammarFile(server, uri), "accept", entry.word);
        fill(index);
      }
    }),
  );
  fill();
  pick.show();
}
