// The manual's Python runs as it is printed. `cargo build --features cli` makes the command.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";

const COMMAND = path.resolve(process.env.DAC_COMMAND ?? "target/debug/dac-spectrum");
const PYTHON = process.env.DAC_PYTHON ?? "python3";

test("the manual's lines read a table, sweep q and make a round trip", () => {
  const [, lines] = /## From Python[^]*?```python\n([^]*?)```/.exec(readFileSync("docs/command.md", "utf8"));
  const checks = `
assert spectra.shape == (1000, 8) and abs(spectra.mean() - 1).max() < 1e-9
assert list(sweep.q.unique()) == [0.6, 0.7, 0.8]
assert (abs(last.gamma_theory - 2 * last.q) < 1e-3).all() and len(last) == 3
`;
  const env = { ...process.env, PATH: `${path.dirname(COMMAND)}${path.delimiter}${process.env.PATH}` };
  const printed = execFileSync(PYTHON, ["-c", lines + checks], { env, encoding: "utf8" });
  assert.match(printed, /^01110 01011001 False$/m);
});
