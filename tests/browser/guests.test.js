// The page as a guest: in someone's frame, on a careless host, and saved in the wrong way.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, serve, settled } from "./harness.js";
import { PLAIN, goTo, open, redrawn, site } from "./fixture.js";

const SCENES = [...readFileSync(path.join(DIST, "index.html"), "utf8").matchAll(/data-scene="(\w+)"/g)].map(([, name]) => name);
const answerWith = (response, html) => Boolean(response.writeHead(200, { "content-type": "text/html" }).end(html));

/** Opens a page of another origin that holds this markup, and returns it with its frame. */
async function hostOf(context, html) {
  const host = await serve(DIST, (_, response) => answerWith(response, `<!doctype html><body style="margin: 0">${html}`));
  context.after(host.close);
  const page = await open("", { ...PLAIN, url: host.url, wait: false });
  await settled(page.frames()[1]);
  return { page, frame: page.frames()[1] };
}

test("the story's snippet shows one scene, in a frame that fits it", async (context) => {
  // At this q the verdict's trials are quick.
  const story = await open("view=why&q=0.52", PLAIN);
  const { page, frame } = await hostOf(context, await story.locator("#share-embed").inputValue());
  const faults = [];
  for (const scene of SCENES) {
    await story.evaluate((scene) => (location.hash = `scene=${scene}`), scene);
    await story.waitForFunction((scene) => document.querySelector("#share-embed").value.includes(`scene=${scene}&amp;alone=1`), scene);
    const size = /height="(\d+)" style="(.*?)"/.exec(await story.locator("#share-embed").inputValue());
    await page.locator("iframe").evaluate((element, [, height, style]) => Object.assign(element, { height, style }), [...size]);
    await goTo(frame, `scene=${scene}&alone=1&embed=1&q=${scene === "verdict" ? 0.55 : 0.7}`);
    assert.equal(await frame.locator("[data-scene]").filter({ visible: true }).count(), 1);
    for (const width of [360, 700, 1100]) {
      await page.setViewportSize({ width, height: 700 });
      await redrawn(frame);
      const excess = await frame.evaluate(() => document.documentElement.scrollHeight - innerHeight);
      if (excess > 1) faults.push(`${scene} at ${width} px is ${excess} px too high`);
    }
  }
  assert.deepEqual(faults, []);
});

test("links in an embed stay embedded, offer a way back, and add nothing to the host's history", async (context) => {
  const { page, frame } = await hostOf(context, `<iframe src="${site.url}#scene=exercises&alone=1&embed=1" width="1000" height="800"></iframe>`);
  const entries = await page.evaluate(() => history.length);
  await frame.getByRole("link", { name: /Check your answer in the Send view/ }).click();
  await frame.getByRole("link", { name: "See it in pictures." }).click();
  await frame.locator("[data-scene=copy]").waitFor();
  assert.deepEqual([await frame.locator("nav").isVisible(), await frame.locator("[data-scene]").filter({ visible: true }).count()], [false, 1]);
  for (const part of ["[data-command=decode]", "[data-scene=exercises]"]) {
    await frame.getByRole("button", { name: "← Back" }).click();
    await frame.locator(part).waitFor();
  }
  assert.ok(await frame.getByRole("button", { name: "← Back" }).isHidden());
  assert.equal(await page.evaluate(() => history.length), entries);
});

test("a stale page recovers or explains on a host that answers everything with its index, at any path", async (context) => {
  const index = readFileSync(path.join(DIST, "index.html"), "utf8");
  const stale = index.replaceAll(/dac-build" content="(\w+)/.exec(index)[1], "0123");
  for (const [staleAnswers, expected] of [[1, "Where the paths stand before bit 1"], [Infinity, "wait a few minutes, and reload"]]) {
    let answered = 0;
    const host = await serve(DIST, (request, response) => {
      request.url = request.url.slice(1);
      const isMissing = request.url.endsWith("/") || request.url.includes("0123");
      return isMissing && answerWith(response, answered++ < staleAnswers ? stale : index);
    });
    context.after(host.close);
    const page = await open("", { ...PLAIN, url: "about:blank", wait: false });
    // The index page is no script, and the browser says so.
    page.removeAllListeners("pageerror");
    await page.goto(`${host.url.replace("/some", "//some")}#codewords=4`).catch(() => "a reload may overtake it");
    await page.getByText(expected).first().waitFor();
  }
});

test("a page that was saved with Ctrl+S or cut short says what a reader can do", async (context) => {
  const folder = mkdtempSync(path.join(tmpdir(), "dac-spectrum-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const oneFile = readFileSync(path.join(DIST, "dac-spectrum.html"), "utf8");
  const live = await (await open("codewords=4", PLAIN)).content();
  const files = {
    complete: live.replace("<head>", `<head><base href="${pathToFileURL(DIST).href}/">`),
    bare: readFileSync(path.join(DIST, "index.html"), "utf8"),
    cutInProgram: oneFile.slice(0, -100_000),
    cutInMarkup: oneFile.slice(0, oneFile.indexOf("<footer")),
  };
  for (const [name, html] of Object.entries(files)) {
    writeFileSync(path.join(folder, `${name}.html`), html);
    const page = await open("", { ...PLAIN, url: pathToFileURL(path.join(folder, `${name}.html`)).href, wait: false });
    const advice = page.getByText("Share, then Offline copy").filter({ visible: true });
    assert.doesNotMatch(await advice.innerText(), /dist|build\.sh/, name);
  }
});
