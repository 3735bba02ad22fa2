// Saving the fold as an animation, by real taps.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { PHONE, isWhollyInSight, open, redrawn, type } from "./fixture.js";

async function start(page) {
  await page.locator("[data-chart=spectrum] summary").tap();
  await page.getByRole("button", { name: "Download animation" }).tap();
}

/** What the browser's own decoder finds in a GIF. */
const decoded = (page, bytes) => page.evaluate(async (base64) => {
  const data = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const decoder = new window.ImageDecoder({ data, type: "image/gif" });
  await decoder.tracks.ready;
  const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
  const { image } = await decoder.decode({ frameIndex: frameCount - 1 });
  return { frameCount, loops: repetitionCount === Infinity, size: [image.displayWidth, image.displayHeight] };
}, bytes.toString("base64"));

test("the animation is of the settings at the tap, and the page works while it is made", async () => {
  const page = await open("q=0.8&seed=5&codewords=300", PHONE);
  const saved = page.waitForEvent("download", { timeout: 90_000 });
  await start(page);
  assert.ok(await isWhollyInSight(page, "#recording button"));
  await page.waitForFunction(() => document.querySelector("#recording progress").value > 0);
  await type(page, "q", "0.6");
  const file = await saved;
  assert.equal(file.suggestedFilename(), "dac-spectrum-q0.8-codewords300-seed5.gif");
  const bytes = await readFile(await file.path());
  assert.ok(bytes.length < 2e6, `${bytes.length} bytes`);
  assert.deepEqual(await decoded(page, bytes), { frameCount: 85, loops: true, size: [1280, 720] });
  assert.ok(await page.locator("#recording").isHidden());
});

test("Cancel saves nothing, and a bare animation can follow it", async () => {
  const page = await open("t=13&codewords=4", PHONE);
  const names = [];
  page.on("download", (file) => names.push(file.suggestedFilename()));
  await start(page);
  await page.getByRole("button", { name: "Cancel" }).tap();
  await redrawn(page);
  assert.ok(await page.locator("#recording").isHidden());
  await page.locator("[data-chart=spectrum] summary").tap();
  await page.locator("[data-chart=spectrum] select").selectOption("85mm");
  const saved = page.waitForEvent("download", { timeout: 90_000 });
  await page.getByRole("button", { name: "Download animation" }).tap();
  assert.equal((await decoded(page, await readFile(await (await saved).path()))).size[0], 643);
  assert.deepEqual(names, ["dac-spectrum-spectrum-85mm-q0.7-t13-codewords4.gif"]);
});
