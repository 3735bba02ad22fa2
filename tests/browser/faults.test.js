import assert from "node:assert/strict";
import path from "node:path";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, ROOT, serve, settled } from "./harness.js";
import { csvText, notices, open, press, text } from "./fixture.js";

const LINK = "q=0.85&steps=40&codewords=6000";
const healthy = async () => csvText(await open(LINK), "expansion");

async function serveWith(context, ending, answer) {
  const site = await serve(DIST, (request, response) => request.url.endsWith(ending) && Boolean(answer(response)));
  context.after(site.close);
  return site.url;
}

async function assertSays(page, message) {
  assert.match(await notices(page), message);
  assert.ok(await page.getByRole("alert").isVisible());
}

test("a missing or broken wasm file is named", async (context) => {
  const missing = await serveWith(context, ".wasm", (response) => response.writeHead(404).end());
  await assertSays(await open("", { url: missing }), /dac_spectrum_bg\.wasm.*404.*upload all of dist/);
  const broken = await serveWith(context, ".wasm", (response) => response.end("<html>"));
  await assertSays(await open("", { url: broken }), /could not be loaded/);
});

test("a wasm file of the wrong media type still runs", async (context) => {
  const wasm = readFileSync(path.join(DIST, "pkg/dac_spectrum_bg.wasm"));
  const url = await serveWith(context, ".wasm", (response) => response.writeHead(200, { "content-type": "text/plain" }).end(wasm));
  assert.equal(await text(await open("q=sqrt2&t=2&codewords=9", { url }), "gamma"), "1.5000");
});

test("a browser without SIMD or wasm is told what it needs", async () => {
  for (const before of ["WebAssembly.validate = () => false", "delete window.WebAssembly"]) {
    await assertSays(await open("", { before }), /needs WebAssembly with SIMD/);
  }
});

test("index.html says what to do when it is unbuilt, or opened from disk", async () => {
  const fromDisk = (folder) => open("", { url: pathToFileURL(path.join(folder, "index.html")).href });
  await assertSays(await fromDisk(ROOT), /not been built.*build\.sh serve/);
  await assertSays(await fromDisk(DIST), /Open dac-spectrum\.html/);
});

test("without workers the run ends with the same numbers", async (context) => {
  const page = readFileSync(path.join(DIST, "index.html"));
  const headers = { "content-type": "text/html", "content-security-policy": "worker-src 'none'" };
  const url = await serveWith(context, "/", (response) => response.writeHead(200, headers).end(page));
  const expected = await healthy();
  assert.equal(await csvText(await open(LINK, { url }), "expansion"), expected);
  assert.equal(await csvText(await open(LINK, { before: "delete window.Worker" }), "expansion"), expected);
});

test("a worker that is killed, crashes or drops a job mid-run changes nothing", async (context) => {
  const expected = await healthy();
  const worker = readFileSync(path.join(DIST, "www/worker.js"));
  for (const harm of ["self.close()", "throw new Error('crash')", "return"]) {
    const script = `${worker}
      const work = self.onmessage;
      let messages = 0;
      self.onmessage = (event) => { if (++messages === 4) { ${harm} } else work(event); };`;
    // Only the first worker is harmed, so that its replacement shows the recovery.
    let served = 0;
    const url = await serveWith(context, "worker.js", (response) => served++ === 0 && response.writeHead(200, { "content-type": "text/javascript" }).end(script));
    const page = await open(LINK, { url, before: `Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 })` });
    assert.equal(served, 2, harm);
    assert.ok((await csvText(page, "expansion")) === expected, harm);
  }
});

test("sharing works without a clipboard or replaceState", async () => {
  const before = `
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    history.replaceState = () => { throw new DOMException("refused", "SecurityError"); };`;
  const page = await open("codewords=9", { before });
  await page.locator("#q").fill("0.66");
  await settled(page);
  await press(page, "Copy link");
  const selected = await page.waitForFunction(() => {
    const { value, selectionStart, selectionEnd, id } = document.activeElement;
    return id === "share-link" && value.slice(selectionStart, selectionEnd);
  });
  assert.match(await selected.jsonValue(), /^http:.*#q=0\.66&codewords=9$/);
});
