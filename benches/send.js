// Measures the Send view: how soon the verdict follows a tap.
import { open } from "./page.js";
import { quantile, row, within } from "./report.js";

const TAPS = 40;

/**
 * Runs in the page. The milliseconds from each press of a bit to the end of the frame that shows its
 * result, and those between idle frames.
 * @param {number} taps
 */
async function timeTaps(taps) {
  const frame = () => new Promise((done) => { requestAnimationFrame(() => setTimeout(done)); });
  const shown = () => document.querySelector("[data-bits=decoded]")?.textContent;
  const bits = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-buttons=y] button"));
  const [waits, idle] = [/** @type {number[]} */ ([]), /** @type {number[]} */ ([])];
  for (let count = 0; count < taps; count++) {
    const start = performance.now();
    await frame();
    idle.push(performance.now() - start);
  }
  for (let tap = 0; tap < taps; tap++) {
    // The pauses differ, so that the taps fall at every moment between two frames.
    await new Promise((done) => { setTimeout(done, 200 + 7 * tap % 17); });
    const [before, start] = [shown(), performance.now()];
    // Each bit is flipped back by the next tap.
    bits[Math.floor(tap / 2)].click();
    do await frame(); while (shown() === before);
    waits.push(performance.now() - start);
  }
  return { waits, idle };
}

/** @param {import("./page.js").Bench} bench */
export async function send(bench) {
  const page = await open(bench, "view=send&n=256");
  const { waits, idle } = await page.evaluate(timeTaps, TAPS);
  within("Tap to verdict, 256 bits, 95th percentile, to a frame", quantile(waits, 0.95), quantile(idle, 0.5), 2);
  row("Its median", quantile(waits, 0.5), "ms");
  await page.close();
}
