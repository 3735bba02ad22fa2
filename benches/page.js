// Opens the built page for a measurement.
import { settled } from "../tests/browser/harness.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ browser: import("playwright-core").Browser, url: string }} Bench The address is the site's. */

/** @param {Bench} bench @param {number} [cores] What the page is told, which sets its number of workers. */
export async function blankPage({ browser }, cores) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  if (cores) await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
  return page;
}

/** @param {Bench} bench @param {string} link @param {number} [cores] */
export async function open(bench, link, cores) {
  const page = await blankPage(bench, cores);
  await page.goto(`${bench.url}#${link}`);
  await settled(page);
  return page;
}
