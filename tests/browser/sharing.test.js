import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { DIST, settled } from "./harness.js";
import { PHONE, canvas, csvText, download, goTo, open, press, sharedLink, text } from "./fixture.js";

test("the one-file page is small, and gives the site's numbers from disk with no network", async () => {
  const [file, link] = [path.join(DIST, "dac-spectrum.html"), "q=0.8&steps=40&codewords=2000"];
  assert.ok(gzipSync(readFileSync(file)).length <= 400_000);
  const hosted = await open(link);
  assert.ok((await download(hosted, "a[download]")).equals(readFileSync(file)));
  const page = await open(link, { url: pathToFileURL(file).href, offline: true });
  assert.ok(page.workers().length > 0);
  assert.deepEqual(await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name).filter((name) => !name.startsWith("blob:"))), []);
  assert.equal(await csvText(page, "expansion"), await csvText(hosted, "expansion"));
});

test("the tour drives the controls, shows its chart uncovered, and can be skipped", async () => {
  for (const options of [{}, PHONE]) {
    const page = await open("codewords=10", options);
    await page.getByRole("link", { name: "Take the tour" }).click();
    for (let stop = 1; stop <= 7; stop++) {
      await page.getByText(`Stop ${stop} of 7`).waitFor();
      const [words, chart] = [await page.locator(".tour").boundingBox(), await page.locator(".spotlight").boundingBox()];
      assert.ok(words.y + words.height <= chart.y && chart.y < page.viewportSize().height, `stop ${stop}`);
      if (stop < 7) await page.getByRole("link", { name: "Next" }).click();
    }
    assert.equal(await text(page, "q"), "0.618034");
    await press(page, "Finish");
    assert.ok(!(await page.locator(".tour").isVisible()));
  }
});

test("the snippet embeds the controls and charts", async () => {
  const page = await open("q=0.8&t=3&codewords=200");
  await press(page, "Share");
  await page.setContent(await page.getByLabel("Snippet that embeds it").inputValue());
  const frame = page.frameLocator("iframe");
  await frame.getByText("Time spectrum g₃").waitFor();
  assert.ok(!(await frame.locator("nav").isVisible()) && !(await frame.getByText("Why the paths multiply").isVisible()));
  await frame.getByRole("button", { name: "Step forward" }).click();
  await frame.getByText("Time spectrum g₄").waitFor();
});

test("every chart goes full screen, and downloads as SVG and PNG", async () => {
  const page = await open("codewords=10");
  let count = 0;
  for (const view of ["spectrum", "tree", "decode", "map"]) {
    await goTo(page, `view=${view}&t=6&codewords=200&trials=20`);
    for (const figure of await page.locator("figure").filter({ visible: true }).all()) {
      const name = await figure.getAttribute("data-chart");
      const svg = String(await download(page, `[data-chart=${name}] [data-command=svg]`));
      const words = await page.evaluate((svg) => {
        const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
        return parsed.querySelector("parsererror") ? "" : [...parsed.querySelectorAll("text")].map((text) => text.textContent.trim()).join("");
      }, svg);
      const legend = await figure.locator(".legend span span").allTextContents();
      for (const part of [await figure.locator("h2").textContent(), ...legend, await sharedLink(page)]) assert.ok(words.includes(part), `${name}: ${part}`);
      const png = await download(page, `[data-chart=${name}] [data-command=png]`);
      assert.deepEqual([png.subarray(1, 4).toString(), png.readUInt32BE(16)], ["PNG", 2700]);

      await figure.getByRole("button", { name: "Full screen" }).click();
      await page.waitForFunction((name) => document.querySelector(`[data-chart=${name}] canvas`).height > 600, name);
      assert.ok((await canvas(page, name).evaluate((element) => parseFloat(getComputedStyle(element).fontSize))) > 22);
      await page.keyboard.press("Escape");
      await page.locator("h1").waitFor();
      await settled(page);
      count++;
    }
  }
  assert.equal(count, 14);
});

test("the JSON holds the settings, the link and the CSV's numbers", async () => {
  const page = await open("q=golden&codewords=300&seed=9");
  const saved = JSON.parse(await download(page, "[data-command=json]"));
  assert.deepEqual([saved.complete, saved.settings.seed, saved.settings.steps, saved.link], [true, 9, 30, page.url()]);
  const rows = (await csvText(page, "expansion")).trim().split("\n");
  assert.equal(saved.results.expansion[29].gamma_sim, Number(rows[30].split(",")[3]));
});
