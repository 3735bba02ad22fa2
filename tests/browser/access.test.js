import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { settled } from "./harness.js";
import { PHONE, PLAIN, canvas, choose, goTo, open, press, redrawn, sharedLink } from "./fixture.js";

const CHEAP = "codewords=99&cells=1000&n=128";
const LINKS = ["view=why&scene=hill&p=0.02", "scene=exercises", "bias=0.1", "view=why&present=1&scene=fold&p=0.02", "q=golden&t=3&stage=stack&bits=0", "view=decode&tour=6&trials=1", "view=tree&t=6&path=0101", "view=decode&p=0.2&t=9&trials=9", "view=send&x=0110100111", "view=map&steps=3&zoom=0.6_0.64_0_1"].map((link) => `${link}&${CHEAP}`);
/** A theme changes nothing else that axe looks at. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

for (const [name, options, runOnly] of [["light", {}], ["dark", { colorScheme: "dark" }, COLOUR_RULES], ["phone", PHONE]]) {
  async function violations(page) {
    const { violations } = await page.evaluate((options) => window.axe.run(options), { resultTypes: ["violations"], ...(runOnly && { runOnly }) });
    return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(", ")}`);
  }

  test(`axe finds nothing, each chart has words and a table, and nothing overflows: ${name}`, async () => {
    const page = await open(CHEAP, { ...PLAIN, ...options });
    await page.evaluate(axe.source);
    await choose(page, "gamma", "Table");
    await page.locator("[data-chart=paths] summary").click();
    assert.deepEqual(await violations(page), []);
    await page.locator(".more").evaluateAll((all) => all.forEach((details) => (details.open = true)));
    for (const panel of ["Settings", "Share", "Keyboard shortcuts"]) {
      await press(page, panel);
      assert.deepEqual(await violations(page), [], panel);
    }
    await page.keyboard.press("Escape");
    for (const link of LINKS) {
      await goTo(page, link);
      await redrawn(page);
      assert.deepEqual(await violations(page), [], link);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width, link);
      const figures = await page.locator("figure:has(canvas)").filter({ visible: true }).evaluateAll((all) => all.map((figure) => ({
        words: figure.querySelector("canvas").ariaLabel,
        rows: [...figure.querySelectorAll("tbody tr")].filter((row) => row.checkVisibility({ visibilityProperty: true })).length,
      })));
      assert.ok(figures.length > 0, link);
      for (const { words, rows } of figures) assert.ok(/\. .*\d/.test(words) && rows > 0, `${link}: ${words}`);
    }
    await goTo(page, `embed=1&${CHEAP}`);
    assert.deepEqual(await violations(page), []);
  });
}

test("the keyboard alone reaches every view, reads values and picks them", async () => {
  const page = await open(`t=4&steps=8&trials=9&${CHEAP}`, PLAIN);
  async function tabTo(selector, key = "Tab") {
    for (let presses = 0; !(await page.evaluate((selector) => document.activeElement.matches(selector), selector)); presses++) {
      assert.ok(presses < 90, `${selector} cannot be reached`);
      await page.keyboard.press(key);
    }
  }
  for (const [view, chart, changed] of [["spectrum", "gamma", /t=2/], ["tree", "tree", /path=/], ["decode", "rank", /t=2/], ["map", "map", /q=0\.74/]]) {
    await tabTo(`[data-set='view=${view}']`, view === "spectrum" ? "Tab" : "Shift+Tab");
    await page.keyboard.press("Enter");
    await settled(page);
    await page.keyboard.press("ArrowRight");
    await settled(page);
    await tabTo(`[data-chart=${chart}] canvas`);
    await page.keyboard.press("ArrowUp");
    assert.match(await page.locator(`[data-chart=${chart}] .tip`).textContent(), /\d/);
    await page.keyboard.press("Enter");
    await settled(page);
    assert.match(await sharedLink(page), changed);
  }
  await page.keyboard.press("?");
  assert.ok(await page.locator("#keys").isVisible());
});

test("a finger drags the sliders without scrolling the page, scrolls it on the map, and taps for values", async () => {
  const page = await open("view=map&steps=8", { ...PHONE, ...PLAIN });
  const devtools = await page.context().newCDPSession(page);
  // A steep swipe that starts on a slider is left to scroll the page.
  for (const [control, rise] of [[page.locator("#q"), 4], [page.locator("#t"), 4], [canvas(page, "map"), 30]]) {
    const [box, before] = [await control.boundingBox(), await sharedLink(page)];
    const at = (step) => [{ x: box.x + box.width * (0.4 + step / 16), y: box.y + box.height / 2 - rise * step }];
    await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (let step = 1; step <= 6; step++) await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(step) });
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await settled(page);
    const isOnMap = rise === 30;
    assert.deepEqual([(await sharedLink(page)) === before, (await page.evaluate(() => scrollY)) > 0], [isOnMap, isOnMap]);
  }
  // A tap would only stop the page while it still glides.
  await page.waitForTimeout(1000);
  await goTo(page, "codewords=99");
  await canvas(page, "spectrum").tap();
  assert.match(await page.locator("[data-chart=spectrum] .tip").textContent(), /theory1\.\d{4}/);
});
