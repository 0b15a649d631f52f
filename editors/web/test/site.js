// Serves the built playground as a plain static host would, and opens it in a browser.
import assert from "node:assert/strict";
import { mkdir, readFile } from "node:fs/promises";
import { createServer } from "node:http";
import * as path from "node:path";
import { after, test } from "node:test";
import { launch } from "./browser.js";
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
