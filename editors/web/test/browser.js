// The browser that the tests drive: Chromium, or Firefox if KURODA_BROWSER says so.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { readFile, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { chromium, firefox } from "playwright-core";

const IS_FIREFOX = process.env.KURODA_BROWSER === "firefox";

let downloadsPath;

const found = (command) => execFileSync("sh", ["-c", command]).toString().trim();

/** Nothing but the local server is needed, so no name resolves. */
export function launch() {
  if (!IS_FIREFOX) {
    const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
    return chromium.launch({ executablePath: found("command -v chromium"), args });
  }
  downloadsPath = mkdtempSync(path.join(tmpdir(), "kuroda-downloads-"));
  process.on("exit", () => rmSync(downloadsPath, { recursive: true, force: true }));
  // This channel drives an ordinary Firefox, by WebDriver BiDi. From version 1.65 on, Playwright
  // sends a command there that Firefox 153 lacks.
  return firefox.launch({
    channel: "moz-firefox",
    executablePath: found("command -v firefox-esr || command -v firefox"),
    firefoxUserPrefs: { "network.dns.disabled": true },
    downloadsPath,
  });
}

/** The name and the text of the file that the action saves. It must not be empty. */
export async function downloaded(page, action) {
  if (!IS_FIREFOX) {
    const [download] = await Promise.all([page.waitForEvent("download"), action()]);
    const chunks = await (await download.createReadStream()).toArray();
    return [download.suggestedFilename(), Buffer.concat(chunks).toString()];
  }
  // Playwright does not hear of Firefox's downloads. Each is an empty file until it is whole.
  await action();
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await page.waitForTimeout(50)) {
    const name = (await readdir(downloadsPath)).find((name) => !name.endsWith(".part"));
    const text = name && (await readFile(path.join(downloadsPath, name), "utf8").catch(() => ""));
    if (text) {
      await rm(path.join(downloadsPath, name));
      return [name, text];
    }
  }
  throw new Error("no file was saved");
}
