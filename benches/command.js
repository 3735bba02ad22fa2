// Measures the command line: its speed on two threads, its memory as a run grows, and its animation.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { TARGET } from "../tests/browser/harness.js";
import { faster, under, within } from "./report.js";

const COMMAND = path.join(TARGET, "release/dac-spectrum");
const ROUNDS = 3;
/** Milliseconds between looks at a run's memory. */
const LOOK_INTERVAL = 20;

/** @param {number} trials */
const errorRates = (trials) => `#view=decode&n=256&p=0.07&trials=${trials}&codewords=100`;
/** @param {number} codewords */
const pathCounts = (codewords) => `#q=0.8&codewords=${codewords}`;

/** The most memory that a process has held, or 0 without Linux's /proc. @param {number | undefined} pid */
function peakMegabytes(pid) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) * 1024 / 1e6;
  } catch {
    return 0;
  }
}

/** @param {string} link @param {number} threads @param {...string} options */
async function run(link, threads, ...options) {
  const start = performance.now();
  const child = spawn(COMMAND, [link, "--threads", String(threads), ...options], { stdio: ["ignore", "ignore", "pipe"] });
  let [megabytes, errors] = [0, ""];
  child.stderr.on("data", (text) => { errors += text; });
  const watch = setInterval(() => { megabytes = Math.max(megabytes, peakMegabytes(child.pid)); }, LOOK_INTERVAL);
  const [code] = await once(child, "close").finally(() => clearInterval(watch));
  if (code !== 0) throw new Error(`The command failed at ${link}: ${errors}`);
  return { time: performance.now() - start, megabytes };
}

/** @param {string} name @param {(count: number) => string} link @param {number} count */
async function memoryGrowth(name, link, count) {
  const [base, tenfold] = [(await run(link(count), 2)).megabytes, (await run(link(10 * count), 2)).megabytes];
  if (base && tenfold) within(`Memory at ten times the ${name}`, tenfold, base, 1.1, "MB");
  else console.log(`  Memory at ten times the ${name} is measured only on Linux`);
}

async function animation() {
  const file = path.join(TARGET, "spectrum.gif");
  const usual = await run("#t=1", 2, "--save", file);
  under("The default animation", usual.time, 5000);
  under("Its file", statSync(file).size / 1e3, 2000, "kB");
  const longest = await run("#t=13", 2, "--save", file);
  if (usual.megabytes) within("Memory for twelve folds, against three", longest.megabytes, usual.megabytes, 1.1, "MB");
}

export async function command() {
  let [one, two] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    one = Math.min(one, (await run(errorRates(20_000), 1)).time);
    two = Math.min(two, (await run(errorRates(20_000), 2)).time);
  }
  faster("Two threads against one, 20,000 trials", two, one, 1.8);
  await memoryGrowth("trials", errorRates, 3000);
  await memoryGrowth("codewords", pathCounts, 20_000);
  await animation();
}
