// The page's simulation: its time after a change, its gain from a second worker, and its memory.
import { wasmMegabytes } from "../tests/browser/harness.js";
import { open } from "./page.js";
import { faster, under, within } from "./report.js";

/** @typedef {import("./page.js").Page} Page */
/** @typedef {import("./page.js").Bench} Bench */

/**
 * Moves the slider, and times the frames that show the first simulated points and the last.
 * @param {Page} page @param {number} q
 */
function timeChange(page, q) {
  return page.evaluate(async (q) => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector("#q"));
    const start = performance.now();
    /**
     * Waits without polling, which would take time from the workers.
     * @param {string} selector @param {(element: Element) => boolean} holds @returns {Promise<number>}
     */
    const until = (selector, holds) => new Promise((resolve) => {
      const element = /** @type {Element} */ (document.querySelector(selector));
      new MutationObserver((_, observer) => {
        if (!holds(element)) return;
        observer.disconnect();
        setTimeout(() => resolve(performance.now() - start));
      }).observe(element, { attributes: true, childList: true, characterData: true, subtree: selector !== "main" });
    });
    slider.value = String(q);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const [first, whole] = await Promise.all([
      until("[data-text=gamma-sim]", (readout) => /\d/.test(readout.textContent ?? "")),
      until("main", (main) => main.ariaBusy === "false"),
    ]);
    return { first, whole };
  }, q);
}

/**
 * Runs one worker and two in turn, and reports the pair with the median ratio. The fastest of each
 * would favour one worker, which needs only one core to be free of noise.
 * @param {Bench} bench @param {number} codewords @param {number} count An odd number of pairs.
 */
async function scaling(bench, codewords, count) {
  const pages = [await open(bench, `codewords=${codewords}`, 1), await open(bench, `codewords=${codewords}`, 2)];
  const pairs = [];
  for (let run = 0; run < count; run++) {
    const q = 0.9 + (run % 2) / 1000;
    pairs.push({ one: (await timeChange(pages[0], q)).whole, two: (await timeChange(pages[1], q)).whole });
  }
  await Promise.all(pages.map((page) => page.close()));
  const { one, two } = pairs.sort((a, b) => a.one / a.two - b.one / b.two)[(count - 1) / 2];
  faster(`Two workers against one, q = 0.9, ${codewords.toLocaleString("en")} codewords`, two, one, 1.7);
}

/** @param {Bench} bench */
export async function simulation(bench) {
  const page = await open(bench, "");
  const runs = [];
  for (const q of [0.5, 0.55, 0.6, 0.7, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.99]) runs.push({ q, ...(await timeChange(page, q)) });
  const slowest = runs.reduce((a, b) => (b.whole > a.whole ? b : a));
  under("First simulated points after a change, worst q", Math.max(...runs.map((run) => run.first)), 200);
  under(`Default simulation, worst q (${slowest.q})`, slowest.whole, 3000);
  under("Wasm memory of the page and its workers after them", await wasmMegabytes(page), 256, "MB");
  await page.close();
  await scaling(bench, 10_000, 7);
  await scaling(bench, 50_000, 3);
}

/** @param {Bench} bench */
export async function memory(bench) {
  /** @param {string} link @param {number} [cores] */
  async function megabytes(link, cores) {
    const page = await open(bench, link, cores);
    return wasmMegabytes(page).finally(() => page.close());
  }
  under("Four workers, the most there are, at q = 0.93", await megabytes("q=0.93", 4), 256, "MB");
  for (const length of [256, 1024]) {
    under(`Four workers under m=auto, p = 0.3, n = ${length}`, await megabytes(`view=decode&m=auto&p=0.3&n=${length}&trials=16`, 4), 256, "MB");
  }
  const widest = "n=256&m=65536&p=0.3";
  within("The widest search of Send, against Decode's", await megabytes(`view=send&${widest}`), await megabytes(`view=decode&${widest}&trials=1&codewords=1`), 1.1, "MB");
  under("Four workers with a bias of 0.1, at q = 0.93", await megabytes("q=0.93&bias=0.1", 4), 256, "MB");
  under("Four workers with that bias under m=auto, p = 0.3", await megabytes("view=decode&bias=0.1&m=auto&p=0.3&n=256&trials=16&codewords=100", 4), 256, "MB");
  within("Ten times the codewords, with that bias", await megabytes("bias=0.1&codewords=100000"), await megabytes("bias=0.1"), 1.1, "MB");
  under("The refined map", await megabytes("view=map"), 256, "MB");
  within("Ten times the codewords", await megabytes("codewords=100000"), await megabytes(""), 1.1, "MB");
}
