// Loads the Rust code, and starts the page or says why it cannot.
import { messageOf } from "../../views/control/grammar";
import { nameKeys } from "./page/keys";
import { part } from "./page/parts";
import { applyTheme } from "./page/theme";
import { Playground } from "./playground";
import { loadModule } from "./service/module";

async function start(): Promise<void> {
  applyTheme();
  nameKeys();
  if (location.protocol === "file:") {
    throw new Error(
      "a browser runs no WebAssembly from a folder. Put the folder on a web server, or run " +
        "“python3 -m http.server” in it",
    );
  }
  await new Playground(await loadModule()).start();
  part("loading", HTMLElement).remove();
}

start().catch((error: unknown) => {
  part("loading", HTMLElement).textContent = `Kuroda could not start: ${messageOf(error)}.`;
});
