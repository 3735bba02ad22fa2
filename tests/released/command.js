// Runs the command, and reduces what it did to what a script may rely on.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** `cargo build --features cli` makes it. */
const COMMAND = path.resolve(process.env.DAC_COMMAND ?? "target/debug/dac-spectrum");

function run(options, cwd) {
  return new Promise((resolve) => {
    execFile(COMMAND, options, { cwd, maxBuffer: 1 << 28 }, (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }));
  });
}

export async function printed(...options) {
  const { code, stdout, stderr } = await run(options);
  assert.equal(code, 0, `${options.join(" ")}: ${stderr}`);
  return stdout;
}

/** For `observe`. */
export const saver = (link) => (name) => printed(link, ...(name ? ["--csv", name] : ["--json"]));

/** The exit code, and where the output went. The options may write to a file named `out`. */
export async function outcome(options) {
  const folder = mkdtempSync(path.join(tmpdir(), "dac-spectrum-"));
  const { code, stdout, stderr } = await run(options, folder);
  const writes = existsSync(path.join(folder, "out"));
  rmSync(folder, { recursive: true });
  return { code, prints: stdout !== "", writes, ...(code !== 0 && { explains: stderr !== "" }) };
}

/** The settings that a spelling gives, as far as they differ from `base`. */
export async function reading(link, base = {}) {
  const { settings } = JSON.parse(await printed(`view=tree&n=64&steps=2&cells=256&${link}`, "--json"));
  return Object.fromEntries(Object.entries(settings).filter(([key, value]) => base[key] !== value));
}
