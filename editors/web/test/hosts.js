// The page on hosts that nobody has set up for it.
import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST, scenario } from "./site.js";

/** Of those in IIS's own list, which in older versions lacks `.wasm`. */
const KNOWN_TO_IIS = [".html", ".js", ".css", ".svg", ".txt", ".bin"];

const HOSTS = {
  "marks gzip files as encoded, as Apache's mod_mime_magic does": ({ headers, body }) =>
    body[0] === 0x1f && { headers: { ...headers, "Content-Encoding": "x-gzip" } },
  "compresses everything": ({ headers, body }) => ({
    headers: { ...headers, "Content-Encoding": "gzip" },
    body: gzipSync(body, { level: 1 }),
  }),
  "serves no unknown extension, as IIS does": (_, extension) =>
    !KNOWN_TO_IIS.includes(extension) && { status: 404, body: "" },
  "gives a wrong type and character set": ({ headers }, extension) => {
    const type = [".bin", ".js"].includes(extension) ? "text/plain" : headers["Content-Type"];
    return { headers: { "Content-Type": `${type}; charset=iso-8859-1` } };
  },
};

for (const [habit, host] of Object.entries(HOSTS)) {
  const works = async (p) => {
    await p.open();
    await p.verdict("is accepted");
    assert.ok(await p.button("Open…").isVisible());
  };
  scenario(`the page works on a host that ${habit}`, works, { host });
}

for (const [cause, change] of [
  ["the host answers 404 for kuroda.bin", () => ({ status: 404, body: "" })],
  ["kuroda.bin has arrived damaged", () => ({ body: "<h1>Please log in</h1>" })],
]) {
  const says = async (p) => {
    await p.page.goto(p.address);
    await p.page.getByText(`could not start: ${cause}`).waitFor();
  };
  const host = (answer, extension) => extension === ".bin" && change(answer);
  scenario(`the page says that ${cause}`, says, { host });
}

test("the whole site takes at most 2 MB with gzip", async () => {
  const files = await Promise.all((await readdir(DIST)).map((name) => readFile(`${DIST}/${name}`)));
  const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  assert.ok(bytes <= 2_000_000, `${bytes} bytes`);
});
