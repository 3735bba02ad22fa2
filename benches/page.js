// Measures the built page. Times are taken inside it, in milliseconds.
import { serve, settled, wasmMegabytes } from "../tests/browser/harness.js";

/** @typedef {import("playwright-core").Page} Page */

const REPEATS = 5;

/** @param {number[]} values @param {number} share */
function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

/** @param {() => Promise<number>} measure */
async function median(measure) {
  const values = [];
  for (let run = 0; run < REPEATS; run++) values.push(await measure());
  return quantile(values, 0.5);
}

/**
 * The gaps between frames. When dragging, q moves at every frame, there and back.
 * @param {Page} page @param {boolean} dragging @returns {Promise<number[]>}
 */
function frameGaps(page, dragging) {
  return page.evaluate(async (dragging) => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector("#q"));
    const gaps = [];
    let last = await new Promise(requestAnimationFrame);
    for (let frame = 0; frame < 240; frame++) {
      if (dragging) {
        slider.value = String(0.5 + (0.49 * Math.abs(frame - 120)) / 120);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
      }
      const now = await new Promise(requestAnimationFrame);
      gaps.push(now - last);
      last = now;
    }
    return gaps;
  }, dragging);
}

/**
 * Moves the slider, and times the frames that show the first simulated points and the last.
 * @param {Page} page @param {number} q
 */
function timeChange(page, q) {
  return page.evaluate(async (q) => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector("#q"));
    const start = performance.now();
    /** @param {() => boolean} holds */
    const until = async (holds) => {
      do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      while (!holds());
      return performance.now() - start;
    };
    slider.value = String(q);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const first = await until(() => /\d/.test(document.querySelector("[data-text=gamma-sim]")?.textContent ?? ""));
    return { first, whole: await until(() => document.querySelector("main")?.ariaBusy === "false") };
  }, q);
}

/** @param {import("playwright-core").Browser} browser */
export async function measurePage(browser) {
  const site = await serve();
  /** @param {string} link @param {number} [workers] */
  async function open(link, workers) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addInitScript((workers) => {
      if (workers) Object.defineProperty(navigator, "hardwareConcurrency", { value: workers });
      // The first chart is on screen at the frame after its readout appears.
      new MutationObserver((_, observer) => {
        if (!document.querySelector("[data-text=gamma]")?.textContent) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => performance.mark("chart")));
      }).observe(document, { subtree: true, childList: true });
    }, workers);
    // A new page starts a browser process, whose own start-up is not the page's.
    await page.waitForTimeout(1000);
    await page.goto(`${site.url}#${link}`);
    await settled(page);
    return page;
  }
  /** @template T @param {Promise<Page>} opening @param {(page: Page) => Promise<T>} measure */
  async function using(opening, measure) {
    const page = await opening;
    return measure(page).finally(() => page.close());
  }

  const firstChart = await median(() => using(open(""), (page) => page.evaluate(() => performance.getEntriesByName("chart")[0].startTime)));

  const page = await open("");
  const slowFrame = (/** @type {boolean} */ dragging) => median(async () => quantile(await frameGaps(page, dragging), 0.95));
  const idleFrame = await slowFrame(false);
  const dragFrame = await slowFrame(true);
  await settled(page);
  const runs = [];
  for (const q of [0.5, 0.55, 0.6, 0.7, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.99]) runs.push({ q, ...(await timeChange(page, q)) });
  const slowest = runs.reduce((a, b) => (b.whole > a.whole ? b : a));
  const memory = await wasmMegabytes(page);
  await page.close();
  const fourWorkerMemory = await using(open("q=0.93", 4), wasmMegabytes);

  // Alternating the two lets the machine's slow spells fall on both.
  const pages = [await open("codewords=30000", 1), await open("codewords=30000", 2)];
  /** @type {number[][]} */
  const times = [[], []];
  for (let run = 0; run < REPEATS; run++) {
    for (const [index, page] of pages.entries()) times[index].push((await timeChange(page, 0.9 + run / 1000)).whole);
  }
  await Promise.all(pages.map((page) => page.close()));

  const defaultMemory = await using(open(""), wasmMegabytes);
  const tenfoldMemory = await using(open("codewords=100000"), wasmMegabytes);
  site.close();
  return {
    firstChart, idleFrame, dragFrame, memory, fourWorkerMemory, defaultMemory, tenfoldMemory,
    firstPoints: Math.max(...runs.map((run) => run.first)),
    slowestQ: slowest.q,
    slowestRun: slowest.whole,
    oneWorker: quantile(times[0], 0.5),
    twoWorkers: quantile(times[1], 0.5),
  };
}
