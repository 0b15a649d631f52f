// Serves the built playground as a plain static host would, and opens it in a browser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import * as path from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { Playground } from "./playground.js";

export const DIST = path.join(import.meta.dirname, "../dist");
/** Not the root, as on many a department's server. */
const FOLDER = "/~teacher/formal%20languages/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export async function serve() {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://host");
    const name = pathname.startsWith(FOLDER) && (pathname.slice(FOLDER.length) || "index.html");
    const body = name && (await readFile(path.join(DIST, path.basename(name))).catch(() => false));
    const type = TYPES[path.extname(name || "")] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "Content-Type": type }).end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  return `http://127.0.0.1:${server.address().port}${FOLDER}`;
}

export function launch() {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  // Nothing but the local server is needed, so no name resolves.
  const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath, args });
}

let shared;

/** A test in a new browser profile. It fails on any script error, and on any other site's address. */
export function scenario(name, body, options = {}) {
  test(name, async () => {
    const [address, browser] = await (shared ??= Promise.all([serve(), launch()]));
    const context = await browser.newContext({
      viewport: { width: 1366, height: 768 },
      ...options,
    });
    context.setDefaultTimeout(30_000);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error()));
    context.on(
      "console",
      (line) => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()),
    );
    context.on("request", (request) => {
      const url = request.url();
      if ((!url.startsWith(address) && !url.startsWith("blob:")) || request.method() !== "GET") {
        faults.push(`${request.method()} ${url}`);
      }
    });
    const page = await context.newPage();
    try {
      await body(new Playground(page, address));
      assert.deepEqual(faults, []);
    } catch (error) {
      const folder = process.env.KURODA_SCREENSHOTS;
      if (folder) {
        await mkdir(folder, { recursive: true });
        await page.screenshot({ path: path.join(folder, `${name.replace(/\W+/g, "-")}.png`) });
      }
      throw error;
    } finally {
      await context.close();
    }
  });
}

export function closeBrowserAtEnd() {
  after(async () => (await shared)?.[1].close());
}
