// The manual's screenshot of the playground, for scripts/take-pictures.
import * as path from "node:path";
import { closeBrowserAtEnd, scenario } from "./site.js";

scenario(
  "the first screen",
  async (p) => {
    await p.open();
    await p.lens(/^✓ no difference/).waitFor();
    await p.lens(/^✓ rejected/).waitFor();
    await p.run.locator("figure svg").waitFor();
    await p.page.screenshot({ path: path.join(process.env.KURODA_SCREENSHOTS, "playground.png") });
  },
  { viewport: { width: 1280, height: 720 } },
);

closeBrowserAtEnd();
