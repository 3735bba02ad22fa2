// The kernels against their baselines, natively and as wasm. kernels/main.rs times them.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { TARGET, serve } from "../tests/browser/harness.js";
import { faster, within } from "./report.js";

/** @typedef {Record<string, number>} Times Milliseconds, by name. */

const ROUNDS = 2;

/** @param {Times} times @param {string[]} lines Each is a name and a time. */
function keepFastest(times, lines) {
  for (const [name, time] of lines.filter(Boolean).map((line) => line.split(" "))) {
    times[name] = Math.min(times[name] ?? Infinity, Number(time));
  }
}

/** @param {import("playwright-core").Browser} browser @param {string} folder @returns {Promise<string[]>} */
async function kernelsInChromium(browser, folder) {
  const script = `importScripts("kernels.js"); wasm_bindgen({ module_or_path: "kernels_bg.wasm" }).then(() => postMessage(""), (error) => postMessage(String(error)));`;
  const site = await serve(folder, (request, response) => {
    const body = request.url?.endsWith("/") ? "<!doctype html>" : request.url?.endsWith("worker.js") ? script : "";
    if (body) response.writeHead(200, { "content-type": body === script ? "text/javascript" : "text/html" }).end(body);
    return Boolean(body);
  });
  const page = await browser.newPage();
  /** @type {string[]} */
  const lines = [];
  page.on("console", (message) => message.type() === "log" && lines.push(message.text()));
  await page.goto(site.url);
  const failure = await page.evaluate(() => new Promise((resolve) => {
    new Worker("worker.js").onmessage = ({ data }) => setTimeout(resolve, 100, data);
  }));
  await page.close();
  site.close();
  if (failure) throw new Error(`The wasm benchmark failed: ${failure}`);
  return lines;
}

/** @param {string} title @param {Times} times */
function reportKernels(title, times) {
  console.log(` ${title}`);
  faster("The paper's experiment to 20 steps", times.experiment, times["experiment-literal"], 100);
  faster("M-algorithm, 200 blocks, n = 256, M = 256", times["decode-256"], times["decode-256-literal"], 10);
  faster("M-algorithm, 20 blocks, n = 1024, M = 2048", times["decode-1024"], times["decode-1024-literal"], 10);
  within("Spectrum metric against plain, n = 256, M = 256", times["decode-256-spectrum"], times["decode-256"], 4);
  within("Spectrum metric against plain, n = 1024, M = 2048", times["decode-1024-spectrum"], times["decode-1024"], 4);
  within("A biased block against a fair one, n = 256, M = 256", times["decode-256-biased"], times["decode-256"], 8);
  faster("Widening, 2,000 blocks, against a plain M = 256", times.widening, times["widening-literal"], 1);
  faster("f and 30 steps, q = 0.7", times["theory-0.7"], times["theory-0.7-paper"], 1);
  faster("f and 30 steps, q = 0.99", times["theory-0.99"], times["theory-0.99-paper"], 5);
  within("Ten times the cells", times["theory-tenfold-cells"], times["theory-0.7"], 12);
  within("Ten times the codewords", times["count-tenfold-codewords"], times["count-ten-runs"] / 10, 12);
  within("Ten times the block length", times["count-tenfold-length"], times["count-ten-runs"] / 10, 12);
}

/** @param {import("./page.js").Bench} bench */
export async function kernels({ browser }) {
  // Noise comes in spells and only adds time, so the two take turns and each keeps its fastest.
  const [native, wasm] = /** @type {Times[]} */ ([{}, {}]);
  for (let round = 0; round < ROUNDS; round++) {
    keepFastest(native, execFileSync(path.join(TARGET, "release/examples/kernels"), { encoding: "utf8" }).split("\n"));
    keepFastest(wasm, await kernelsInChromium(browser, path.join(TARGET, "bench")));
  }
  reportKernels("Native, one thread, against the baselines", native);
  reportKernels("Wasm in Chromium, one thread, against the baselines", wasm);
  console.log(" Wasm against native");
  for (const name of ["experiment", "count-ten-runs", "count-0.95", "decode-256", "decode-1024", "theory-0.7", "theory-0.99"]) {
    within(name, wasm[name], native[name], 1.5);
  }
}
