// The command line gives the page's own files. `cargo build --features cli` makes the command.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import path from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { downloadText, goTo, open } from "./fixture.js";
import { ROOT } from "./harness.js";

const COMMAND = path.resolve(ROOT, process.env.DAC_COMMAND ?? "target/debug/dac-spectrum");
const LINKS = {
  why: "p=0.04",
  spectrum: "q=0.85&compare=1/phi&steps=45&t=33&codewords=300&cells=4096&paper=1&stage=stack&u=0.2_0.3",
  tree: "q=2^-0.5&x=[1]+0+1+1+0+1+0+0+1&t=6",
  send: "q=0.7&tail=0&x=01011001&y=01111001",
  decode: "n=64&t=20&m=auto&metric=spectrum&sweep=1&trials=12&codewords=200",
  map: "t=3&steps=4&zoom=0.6_0.64_0_1",
};

async function printed(...options) {
  return (await promisify(execFile)(COMMAND, options, { maxBuffer: 1 << 28 })).stdout;
}

/** The two sides compress an image differently. */
const withoutImages = (svg) => svg.replace(/base64,[^"]+/g, "");

test("for a link of each view, the command's CSV, JSON and SVG are the page's", async () => {
  const page = await open("codewords=10");
  const help = await printed("--help");
  const compared = new Set();
  for (const [view, keys] of Object.entries(LINKS)) {
    await goTo(page, `view=${view}&${keys}`);
    const link = page.url();
    assert.ok(await downloadText(page, "[data-command=json]") === await printed(link, "--json", "--threads", "3"), `${view}: JSON`);
    const [, charts, tables] = new RegExp(`^  ${view} +--svg (.+)(?:\\n +--csv (.+))?`, "m").exec(help);
    for (const name of tables?.split(", ") ?? []) {
      assert.equal(await printed(link, "--csv", name), await downloadText(page, `[data-export=${name}]`), name);
      compared.add(name);
    }
    // The spectrum's detail follows the width that it is shown at.
    const chart = charts.split(", ").find((name) => name !== "spectrum");
    const drawn = await downloadText(page, `[data-chart=${chart}] [data-command=svg]`);
    assert.ok(withoutImages(drawn) === withoutImages(await printed(link, "--svg", chart)), `${chart}: SVG`);
  }
  const offered = await page.locator("[data-export]").evaluateAll((buttons) => buttons.map((button) => button.dataset.export));
  assert.deepEqual(compared, new Set(offered));
});

test("a shell runs the command that Share shows", async () => {
  const page = await open("q=0.8&compare=0.6_0.9&codewords=100&steps=5");
  const shown = await page.locator("#share-command").inputValue();
  assert.doesNotMatch(shown, /[^\w .=-]/);
  const script = shown.replace(/^dac-spectrum/, "\"$0\"").replace(/ --out .*/, "");
  const { stdout } = await promisify(execFile)("sh", ["-c", script, COMMAND], { maxBuffer: 1 << 28 });
  assert.match(stdout, /^<svg[^]*#q=0\.8&amp;steps=5&amp;codewords=100&amp;compare=0\.6_0\.9/);
});

test("the command's bare figure is the page's", async () => {
  const page = await open("q=0.8&codewords=100&steps=5");
  await page.locator("[data-chart=gamma] summary").click();
  await page.locator("[data-chart=gamma] select.style").selectOption("85mm");
  const drawn = await downloadText(page, "[data-chart=gamma] [data-command=svg]");
  assert.ok(drawn === await printed(page.url(), "--svg", "gamma", "--bare", "--size", "85mm"));
});
