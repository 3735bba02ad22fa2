// Every control of every view, menu and panel: a tap on it hits it, and pressing it leaves it under the finger.
import assert from "node:assert/strict";
import { test } from "node:test";
import { goTo, open } from "./fixture.js";

const CHEAP = "n=64&steps=8&codewords=4&cells=256&trials=2";
const LINKS = ["view=spectrum", "view=tree&t=4", "view=decode", "view=map", "view=send&x=0110100111", "view=why"];
const SCREENS = [[360, 740], [768, 1024], [1280, 720]];
const CONTROLS = "button, summary, a, input, select, textarea";
/** These leave the view or save a file, or are pressed with their menu or panel. */
const NOT_PRESSED = "a, select, textarea, [type=text], [data-set*='view='], [data-command=present], [data-command=play], .menu-items *, .panel *";

/** Runs in the page, and gives it the two things that the sweep asks of a control. */
function installProbes() {
  /** Scrolls to a control as a reader would, and gives the middle of its first line. */
  window.aimAt = (control) => {
    const box = control.closest(".menu-items, .panel");
    const offset = (around) => control.getBoundingClientRect().top - around;
    if (box) box.scrollTop += offset(box.getBoundingClientRect().top + 8);
    else if (!control.closest(".dock")) scrollBy(0, offset(innerHeight / 2));
    const [{ left, top, width, height }] = control.getClientRects();
    return { x: left + width / 2, y: top + height / 2, reach: 0.3 * height };
  };
  window.isCovered = (control) => {
    const { x, y, reach } = window.aimAt(control);
    return [y - reach, y, y + reach].some((height) => !control.contains(document.elementFromPoint(x, height)));
  };
}

const shown = (page, selector) => page.locator(selector).filter({ visible: true });
const nextFrames = (page) => page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/** The controls within a part of the page that something else would take a tap from. */
function coveredIn(page, part) {
  return shown(page, `${part} :is(${CONTROLS})`).evaluateAll((all) => {
    const isBehindQuestion = (control) => control.closest(".guess:not([hidden]) + figure");
    return all.filter((control) => !isBehindQuestion(control) && window.isCovered(control)).map((control) => control.outerHTML.slice(0, 90));
  });
}

/** Taps a control, and returns a complaint if that moved it. One that goes, or takes other words, is a new control. */
async function tap(page, control) {
  const aim = await control.evaluate((element) => element.checkVisibility() && window.aimAt(element));
  if (!aim) return [];
  await nextFrames(page);
  const standing = () => control.evaluate((element) => ({ ...element.getBoundingClientRect().toJSON(), words: element.textContent, name: element.outerHTML.slice(0, 90) }));
  const before = await standing();
  // A slider is pressed off its middle, where it may already stand.
  const isSlider = before.name.includes('type="range"');
  await page.touchscreen.tap(isSlider ? before.left + 0.3 * before.width : aim.x, aim.y);
  await nextFrames(page);
  const after = await standing();
  const moved = Math.hypot(after.left - before.left, after.top - before.top);
  return after.height > 0 && after.words === before.words && moved > 2 ? [`${before.name} moved by ${Math.round(moved)} px`] : [];
}

async function sweepMenusAndPanels(page) {
  const faults = [];
  for (const opener of await shown(page, ".menu > summary, [aria-controls]").elementHandles()) {
    if (await opener.evaluate((element) => window.isCovered(element))) continue;
    faults.push(...(await tap(page, opener)));
    const opened = ":is(.menu[open] .menu-items, .panel)";
    const openParts = await shown(page, opened).evaluateAll((all) => all.map((part) => part.id || part.closest("[data-chart], .bar").className));
    assert.equal(openParts.length, 1, `${page.url()}: ${openParts}`);
    faults.push(...(await coveredIn(page, opened)), ...(await coveredIn(page, ".bar > .tools")));
    await page.keyboard.press("Escape");
  }
  return faults;
}

for (const [width, height] of SCREENS) {
  test(`at ${width} px every control takes a finger, and stays under it`, async () => {
    const page = await open(CHEAP, { viewport: { width, height }, hasTouch: true, reducedMotion: "reduce", before: installProbes });
    const faults = [];
    for (const link of LINKS) {
      await goTo(page, `${link}&${CHEAP}`);
      for (const disclosure of await shown(page, ".more > summary").elementHandles()) faults.push(...(await tap(page, disclosure)));
      faults.push(...(await coveredIn(page, "body")));
      for (const control of await shown(page, `main :is(${CONTROLS}):not(${NOT_PRESSED}, summary, [aria-controls])`).elementHandles()) {
        faults.push(...(await tap(page, control)));
      }
      // By now the story says that its example has changed, and that line must cover nothing.
      faults.push(...(await sweepMenusAndPanels(page)));
    }
    assert.deepEqual(faults, []);
  });
}
