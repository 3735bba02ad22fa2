// The story, which is a newcomer's way in: as an article, as slides, and on paper.
import assert from "node:assert/strict";
import { test } from "node:test";
import { settled } from "./harness.js";
import { canvas, goTo, isWhollyInSight, picture, press, redrawn, results, sharedLink, text, visit, open } from "./fixture.js";

const SCENES = ["problem", "interval", "overlap", "fork", "copy", "hill", "fold", "limit", "cost", "verdict", "exercises"];
const scene = (page, name) => page.locator(`[data-scene=${name}]`);
const shownScenes = (page) => page.locator("[data-scene]").filter({ visible: true }).evaluateAll((all) => all.map((one) => one.dataset.scene));
const drawnCharts = (page) => page.locator(".scene canvas").filter({ visible: true }).evaluateAll((all) => all.map((one) => one.closest("figure").dataset.chart));

async function scrollToScene(page, name) {
  await scene(page, name).evaluate((element) => element.scrollIntoView());
  await redrawn(page);
}

test("the picture comes back exactly, until noise makes pieces fail where they can be seen", async () => {
  const page = await visit("view=why");
  const exact = await results(page);
  assert.ok(exact.decoded_errors === 0 && exact.copy_errors > 200 && exact.sent_bits < 0.6 * exact.picture_bits);
  const before = await picture(page, "cameras");
  await scene(page, "problem").locator("[data-key=p]").fill("0.2");
  await settled(page);
  assert.ok((await results(page)).decoded_errors > 500 && (await picture(page, "cameras")) !== before);
  assert.match(await text(page, "problem-outcome"), /come out wrong/);
});

test("the message, the codeword and the copy answer taps, drags and keys", async () => {
  const page = await visit("scene=interval");
  await scene(page, "interval").getByRole("button", { name: "Bit 8: 1" }).click();
  await settled(page);
  assert.match(await canvas(page, "interval").getAttribute("aria-label"), /the codeword is 01011000/);
  await scrollToScene(page, "fork");
  const knob = page.getByRole("slider", { name: "The codeword" });
  await knob.hover();
  await page.mouse.down();
  await page.mouse.move(1435, 700, { steps: 3 });
  await page.mouse.up();
  await knob.press("ArrowLeft");
  await settled(page);
  assert.match(await canvas(page, "overlap").getAttribute("aria-label"), /u = 0.99.*cannot be 0/);
  await scrollToScene(page, "copy");
  for (const bit of [1, 2]) await scene(page, "copy").getByRole("button", { name: `Bit ${bit}:` }).press("Enter");
  await settled(page);
  assert.match(await text(page, "copy-outcome"), /decoding fails/);
  assert.equal(await sharedLink(page), "#view=why&scene=copy&q=0.7&message=01011000&flips=11100000&place=0.99");
});

test("the address follows the scene without history, and only scenes in sight are drawn", async () => {
  const page = await open("view=why", { reducedMotion: "reduce" });
  const entries = await page.evaluate(() => history.length);
  for (const name of ["overlap", "hill", "cost", "interval"]) {
    await scrollToScene(page, name);
    await page.waitForURL(new RegExp(`scene=${name}`));
  }
  assert.equal(await page.evaluate(() => history.length), entries);
  await page.locator("#q").fill("0.8");
  await page.locator("#q").blur();
  await settled(page);
  const drawn = await drawnCharts(page);
  assert.ok(drawn.includes("interval") && !drawn.some((name) => ["copy", "hill", "fold", "limit", "cost", "verdict"].includes(name)), String(drawn));
  assert.match(await canvas(page, "limit").getAttribute("aria-label"), /2q is 1.6/);

  // A guess comes before the hill, which a screen reader has all the same.
  await scrollToScene(page, "hill");
  assert.match(await scene(page, "hill").ariaSnapshot(), /make a.*hill/s);
  assert.ok(!(await isWhollyInSight(page, "[data-chart=hill] canvas")));
  await press(page, "Those in the middle");
  assert.ok(await isWhollyInSight(page, "[data-chart=hill] canvas"));
});

test("a link opens its scene whole, on a phone too, and no scene is long", async () => {
  for (const viewport of [{ width: 1366, height: 650 }, { width: 375, height: 667 }]) {
    for (const name of SCENES.filter((name) => name !== "verdict")) {
      const page = await visit("scene=problem", viewport);
      await goTo(page, `scene=${name}`);
      await redrawn(page);
      assert.ok(await isWhollyInSight(page, `[data-scene=${name}] h2`), `${name} at ${viewport.width} px`);
      assert.equal(await scene(page, name).locator(".guess").filter({ visible: true }).count(), 0);
      assert.match(await sharedLink(page), new RegExp(`scene=${name}`));
      const prose = await scene(page, name).locator(".telling > p:not(.count)").filter({ visible: true }).allInnerTexts();
      assert.ok(prose.join(" ").split(/\s+/).length < 70, name);
    }
  }
});

test("a clicker drives the slides, which fit a projector", async () => {
  const page = await open("view=why", { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });
  await press(page, "Present");
  const seen = [];
  for (let presses = 0; seen.at(-1) !== "exercises"; presses++) {
    await redrawn(page);
    seen.push(...(await shownScenes(page)));
    assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight + 1), seen.at(-1));
    await page.keyboard.press(["ArrowRight", "Space", "PageDown"][presses % 3]);
  }
  assert.deepEqual([[...new Set(seen)], seen.length], [SCENES, 17]);
  for (const key of ["ArrowLeft", "PageUp", "PageUp"]) await page.keyboard.press(key);
  await redrawn(page);
  assert.ok(parseFloat(await canvas(page, "limit").evaluate((element) => getComputedStyle(element).fontSize)) >= 20);
  await page.keyboard.press("Escape");
  await redrawn(page);
  assert.deepEqual(await shownScenes(page), SCENES);
  assert.ok(await isWhollyInSight(page, "[data-scene=limit] h2"));
});

test("the handout has every scene, drawn and answered", async () => {
  const page = await open("view=why");
  await page.emulateMedia({ media: "print" });
  await page.waitForFunction(() => /about/.test(document.querySelector("[data-text=verdict-borne]").textContent));
  const widths = await page.locator(".scene canvas").evaluateAll((all) => all.map((one) => one.width));
  assert.deepEqual(widths, Array(10).fill(2040));
  assert.equal(await page.locator(".guess, .doing").filter({ visible: true }).count(), 0);
});

test("released links of the tour open their view, and offer the scene on their subject", async () => {
  for (const [link, chart, offered] of [
    ["view=tree&q=0.7&x=1011001011100101&t=4&tour=1", "encoding", "overlap"],
    ["q=0.6&t=12&tour=5&codewords=9", "gamma", "limit"],
  ]) {
    const page = await visit(link);
    assert.ok(await canvas(page, chart).isVisible());
    await page.getByRole("link", { name: "Read that scene" }).click();
    await redrawn(page);
    assert.ok(await isWhollyInSight(page, `[data-scene=${offered}] h2`));
  }
});
