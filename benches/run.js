// Prints speed and memory figures beside their targets. `./build.sh bench` first builds what they need.
// Usage: node benches/run.js [PART]...
import os from "node:os";
import { launchChromium, serve } from "../tests/browser/harness.js";
import { command } from "./command.js";
import { drag, frames } from "./frames.js";
import { kernels } from "./kernels.js";
import { send } from "./send.js";
import { memory, simulation } from "./simulation.js";
import { start } from "./start.js";

/** @type {Record<string, (bench: import("./page.js").Bench) => Promise<void>>} */
const PARTS = { kernels, start, drag, frames, simulation, send, memory, command };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(`error: "${unknown}" is not a part. The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(1);
}

const [browser, site] = [await launchChromium(), await serve()];
console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores; Chromium ${browser.version()}, headless, no GPU`);
for (const name of names) {
  console.log(`\n${name}`);
  await PARTS[name]({ browser, url: site.url });
}
await browser.close();
site.close();
