// Asks for the goal of a derivation by hand, and for a grammar to compare with.
import { Uri, window } from "vscode";
import type { Goal } from "../../views/control/tests";
import { FILTERS } from "./import";
import { plain } from "./notify";

/** Offers these goals, and takes any other that is typed. */
export function chooseGoal(goals: Goal[]): Promise<Goal | undefined> {
  const listed = goals.map((goal) => ({ ...goal, label: plain(goal.label) }));
  const pick = window.createQuickPick<Goal>();
  pick.title = "Derive by Hand";
  pick.placeholder = "Pick the word to derive, or type one. a^3 repeats a symbol.";
  pick.items = listed;
  pick.onDidChangeValue((value) => {
    const word = value.trim();
    const isNew = word !== "" && !listed.some((goal) => goal.label === word);
    const typed = { word, label: plain(word), description: "as typed", alwaysShow: true };
    pick.items = isNew ? [typed, ...listed] : listed;
  });
  return new Promise((resolve) => {
    pick.onDidAccept(() => {
      resolve(pick.selectedItems[0]);
      pick.hide();
    });
    pick.onDidHide(() => {
      resolve(undefined);
      pick.dispose();
    });
    pick.show();
  });
}

export async function chooseOther(own: Uri): Promise<Uri | undefined> {
  const chosen = await window.showOpenDialog({
    title: "Compare with a Kuroda, JFLAP, YAML or Text Grammar",
    openLabel: "Compare",
    defaultUri: own.scheme === "file" ? Uri.joinPath(own, "..") : undefined,
    filters: { ...FILTERS, Grammars: ["kgr", ...FILTERS.Grammars] },
  });
  return chosen?.[0];
}
