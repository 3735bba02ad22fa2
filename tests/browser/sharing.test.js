import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { DIST } from "./harness.js";
import { csvText, download, open, press } from "./fixture.js";

test("the one-file page is small, and gives the site's numbers from disk with no network", async () => {
  const [file, link] = [path.join(DIST, "dac-spectrum.html"), "q=0.8&steps=40&codewords=2000"];
  assert.ok(gzipSync(readFileSync(file)).length <= 620_000);
  const hosted = await open(link);
  assert.ok(String(await download(hosted, "a[download]")).replace(/<meta name="dac-link".*?>/, "") === readFileSync(file, "utf8"));
  const page = await open(link, { url: pathToFileURL(file).href, offline: true });
  assert.ok(page.workers().length > 0);
  assert.deepEqual(await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name).filter((name) => !name.startsWith("blob:"))), []);
  assert.equal(await csvText(page, "expansion"), await csvText(hosted, "expansion"));
});

test("the snippet embeds the controls and charts", async () => {
  const page = await open("q=0.8&t=3&codewords=200");
  await press(page, "Share");
  await page.setContent(await page.getByLabel("Snippet that embeds it").inputValue());
  const frame = page.frameLocator("iframe");
  await frame.getByText("stand before bit 3").waitFor();
  assert.ok(!(await frame.locator("nav").isVisible()) && !(await frame.getByText("Why the paths multiply").isVisible()));
  await frame.getByRole("button", { name: "Step forward" }).click();
  await frame.getByText("stand before bit 4").waitFor();
});

test("the JSON holds the settings, the link and the CSV's numbers", async () => {
  const page = await open("q=golden&codewords=300&seed=9");
  const saved = JSON.parse(await download(page, "[data-command=json]"));
  assert.deepEqual([saved.complete, saved.settings.seed, saved.settings.steps, saved.link], [true, 9, 30, new URL(page.url()).hash]);
  const rows = (await csvText(page, "expansion")).trim().split("\n");
  assert.equal(saved.results.expansion[29].gamma_sim, Number(rows[30].split(",")[3]));
});

test("Share gives the paper for BibTeX, and names the software as the JSON does", async () => {
  const page = await open("codewords=10");
  await press(page, "Share");
  await page.getByText("Cite", { exact: true }).click();
  assert.match(await page.getByLabel("Fang’s paper, for BibTeX").inputValue(), /^@misc\{\w+,\n {2}author = \{Fang, Yong\}[^]*1010\.3150[^]*\n\}$/);
  const saved = JSON.parse(await download(page, "[data-command=json]"));
  assert.equal(await page.getByLabel("This software").inputValue(), saved.software);
});
