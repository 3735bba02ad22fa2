// The four instrument views, at every width and with large default fonts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { goTo, open, redrawn } from "./fixture.js";

const CHEAP = "codewords=20&cells=2000&trials=9";

/** What is cut or cannot be read in the view that is shown. */
function faults() {
  const shown = (selector) => [...document.querySelectorAll(`.view:not([hidden]) :is(${selector})`)].filter((one) => one.offsetParent && !one.closest(".menu"));
  const size = (element) => parseFloat(getComputedStyle(element).fontSize);
  const leavesCard = (one) => one.getBoundingClientRect().right > one.closest(".card, .callout").getBoundingClientRect().right;
  const isCut = (one) => one.scrollWidth > one.clientWidth + 1 || leavesCard(one);
  const isSmall = (plot) => plot.clientHeight < 6 * size(plot.firstElementChild) || plot.clientWidth < 20 * size(plot.firstElementChild);
  return [
    ...shown("dt, dd, h2, .caption, .verdict, button, label").filter(isCut).map((one) => `cut: ${one.textContent.trim()}`),
    ...shown(".plot").filter(isSmall).map((plot) => `small: ${plot.parentElement.dataset.chart}`),
    ...shown("dd").filter((one) => size(one) < 0.7 * size(document.documentElement)).map((one) => `tiny: ${one.textContent}`),
  ];
}

test("nothing is cut, and no chart or readout shrinks away", async () => {
  const [page, found] = [await open(CHEAP), []];
  const devtools = await page.context().newCDPSession(page);
  await page.locator(".more").evaluateAll((all) => all.forEach((one) => (one.open = true)));
  for (const link of ["q=golden&t=12", "t=2&stage=split", "view=tree&t=6", "view=decode&n=64&p=0.02", "view=map&zoom=0.6_0.7_0_1"]) {
    await goTo(page, `${link}&${CHEAP}`);
    for (const font of [16, 24, 32]) {
      await devtools.send("Page.setFontSizes", { fontSizes: { standard: font } });
      for (const [width, height] of [[320, 640], [390, 844], [660, 800], [844, 390], [1024, 768], [1440, 900]]) {
        await page.setViewportSize({ width, height });
        if (!link.includes("map")) await redrawn(page);
        found.push(...(await page.evaluate(faults)).map((fault) => `${link} at ${width} px and a font of ${font}, ${fault}`));
      }
    }
  }
  assert.deepEqual(found, []);
});
