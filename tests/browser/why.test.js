// The story, which is a newcomer's way in: as an article, as slides, and on paper.
import assert from "node:assert/strict";
import { test } from "node:test";
import { settled } from "./harness.js";
import { PHONE, canvas, goTo, isWhollyInSight, picture, press, redrawn, results, sharedLink, text, visit, open } from "./fixture.js";

const SCENES = ["problem", "interval", "overlap", "fork", "copy", "hill", "fold", "flat", "limit", "cost", "rivals", "verdict", "exercises"];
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

test("the address follows the scene without history, and at rest every scene is drawn", async () => {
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
  assert.equal((await drawnCharts(page)).length, 12);
  assert.equal(await text(page, "verdict-judgement"), "", "the trials wait until they are seen");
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
    await page.keyboard.press(["ArrowRight", "Space", "PageDown", "ArrowDown"][presses % 4]);
  }
  assert.deepEqual([[...new Set(seen)], seen.length], [SCENES, 19]);
  // The last press opened the first answer.
  await redrawn(page);
  assert.equal(await page.locator(".exercises details[open]").count(), 1);
  for (const key of ["ArrowLeft", "PageUp", "ArrowUp", "Shift+Space", "ArrowLeft"]) await page.keyboard.press(key);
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
  assert.deepEqual(widths, Array(12).fill(2040));
  assert.equal(await page.locator(".guess, .doing button").filter({ visible: true }).count(), 0);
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

test("a reader shapes a curve by pointer and by keys, and one button restores the example", async () => {
  const page = await visit("scene=flat");
  await scrollToScene(page, "flat");
  const knobs = scene(page, "flat").getByRole("slider");
  const [first, last] = [await knobs.first().boundingBox(), await knobs.last().boundingBox()];
  await page.mouse.move(first.x + first.width / 2, first.y + first.height * (5 / 9));
  await page.mouse.down();
  await page.mouse.move(last.x + last.width / 2, first.y + first.height * (5 / 9), { steps: 30 });
  await page.mouse.up();
  await knobs.nth(4).press("ArrowUp");
  await settled(page);
  assert.match(await sharedLink(page), /shape=444454444$/);
  assert.equal((await results(page)).folds.length, 11);
  // Playwright's own click would first scroll the page, though the button is in the sticky bar.
  const restore = await page.getByRole("button", { name: "Restore it" }).boundingBox();
  await page.mouse.click(restore.x + restore.width / 2, restore.y + restore.height / 2);
  await settled(page);
  assert.equal(await sharedLink(page), "#view=why&scene=flat&q=0.7");
});

test("no drag of q moves the figure that a phone shows", async () => {
  for (const name of ["overlap", "hill", "fold"]) {
    const page = await open(`scene=${name}`, { viewport: { width: 375, height: 800 }, reducedMotion: "reduce" });
    const top = async () => (await scene(page, name).locator(".plot").boundingBox()).y;
    const [before, slider] = [await top(), await page.locator("#q").boundingBox()];
    await page.mouse.move(slider.x + 0.42 * slider.width, slider.y + slider.height / 2);
    await page.mouse.down();
    for (const share of [0.2, 0, 0.95, 0.1]) {
      await page.mouse.move(slider.x + share * slider.width, slider.y + slider.height / 2, { steps: 3 });
      await redrawn(page);
      assert.ok(Math.abs((await top()) - before) < 1.5, `${name} moved by ${(await top()) - before} px`);
    }
  }
});

test("a swipe turns a slide, and a projector shows all of the example's paths", async () => {
  const phone = await open("present=1", { ...PHONE, reducedMotion: "reduce" });
  const session = await phone.context().newCDPSession(phone);
  for (const [type, x] of [["touchStart", 300], ["touchMove", 200], ["touchMove", 80], ["touchEnd"]]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y: 400 }] : [] });
  }
  await redrawn(phone);
  assert.deepEqual(await shownScenes(phone), ["interval"]);
  assert.ok(!(await phone.locator("#q").isVisible()), "the bars of this slide are halves");

  const recordLabels = () => {
    const fillText = CanvasRenderingContext2D.prototype.fillText;
    CanvasRenderingContext2D.prototype.fillText = function (label, ...place) {
      (globalThis.labels ??= []).push(label);
      fillText.call(this, label, ...place);
    };
  };
  const projector = await open("present=1&scene=copy", { viewport: { width: 1280, height: 720 }, before: recordLabels });
  const labels = await projector.evaluate(() => globalThis.labels);
  assert.ok(labels.includes("differs in") && !labels.some((label) => label.includes("more, which")));
});
