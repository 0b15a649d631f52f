// Serves the built playground as a plain static host would, and opens it in a browser.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import * as path from "node:path";
import { after, test } from "node:test";
import { chromium, firefox } from "playwright-core";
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

/** `chromium`, or `firefox`, in which only the main jobs run. */
export const BROWSER = process.env.KURODA_BROWSER ?? "chromium";

/** `host` may change each answer, which has a `status`, `headers` and a `body`. */
export async function serve(host = (answer) => answer) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://host");
    const name = pathname.startsWith(FOLDER) && (pathname.slice(FOLDER.length) || "index.html");
    const file = name && (await readFile(path.join(DIST, path.basename(name))).catch(() => false));
    const extension = path.extname(name || "");
    const type = { "Content-Type": TYPES[extension] ?? "application/octet-stream" };
    const plain = { status: file ? 200 : 404, headers: type, body: file || Buffer.alloc(0) };
    const { status, headers, body } = { ...plain, ...host(plain, extension) };
    response.writeHead(status, headers).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  server.unref();
  return `http://127.0.0.1:${server.address().port}${FOLDER}`;
}

const found = (command) => execFileSync("sh", ["-c", command]).toString().trim();

/** Nothing but the local server is needed, so no name resolves. */
export function launch() {
  if (BROWSER === "firefox") {
    // This channel drives an ordinary Firefox, by WebDriver BiDi.
    const executablePath = found("command -v firefox-esr || command -v firefox");
    const firefoxUserPrefs = { "network.dns.disabled": true };
    return firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs });
  }
  const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: found("command -v chromium"), args });
}

let shared;

/** A test in a new browser profile. It fails on any script error, and on any other site's address. */
export function scenario(name, body, { host, ...options } = {}) {
  test(name, async () => {
    const [plain, browser] = await (shared ??= Promise.all([serve(), launch()]));
    const address = host === undefined ? plain : await serve(host);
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
