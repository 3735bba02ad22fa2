import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { settled } from "./harness.js";
import { canvas, choose, click, csv, csvText, goTo, near, open, picture, press, sharedLink, text, visit } from "./fixture.js";

const references = JSON.parse(readFileSync(new URL("../data/reference.json", import.meta.url)));

test("the codec follows the theory to 2q, and the theory matches the reference", async () => {
  for (const [q, steps] of [[0.51, 300], [0.7, 30], [0.9, 60]]) {
    const page = await visit(`q=${q}&steps=${steps}`);
    const rows = await csv(page, "expansion");
    assert.equal(rows.length, steps);
    references.find((row) => row.q === q).gamma_from_1.forEach((gamma, index) => near(rows[index].gamma_theory, gamma, 2.2e-6));
    for (const row of rows) {
      near(row.gamma_sim, row.gamma_theory, 4.5 * row.gamma_sim_se, `q = ${q}, step ${row.i}:`);
      assert.ok(row.codewords === 10000 && (row.i > 30 || row.sim_exact === 1));
    }
    near(rows.at(-1).gamma_sim, 2 * q, 0.003);
  }
});

test("the CSVs have their columns, and the histogram follows the spectrum", async () => {
  const page = await visit("q=0.8&t=5&compare=0.6");
  assert.match(await csvText(page, "expansion"), /^q,i,gamma_theory,gamma_sim,gamma_sim_se,log2_paths_theory,log2_paths_sim,sim_exact,codewords\n/);
  assert.match(await csvText(page, "spectrum"), /^q,t,u_low,u_high,density_theory,density_sim\n0.8,5,0,0.001,/);
  const rows = await csv(page, "spectrum");
  assert.equal(rows.length, 2000);
  for (let start = 0; start < 2000; start += 200) {
    const mass = (column) => rows.slice(start, start + 200).reduce((sum, row) => sum + row[column] / 1000, 0);
    near(mass("density_sim"), mass("density_theory"), 0.012);
  }
});

test("a copied link reopens the same picture, with any number of workers", async () => {
  const page = await open("steps=45&codewords=3000", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.locator("#q").fill("0.83");
  await page.locator("#t").fill("4");
  await press(page, "Settings");
  await press(page, "New seed");
  await press(page, "Share");
  await press(page, "Copy link");
  await press(page, "Share");
  const link = new URL(await page.evaluate(() => navigator.clipboard.readText())).hash.slice(1);
  assert.match(link, /^q=0.83&steps=45&t=4&codewords=3000&seed=\d+$/);
  for (const workers of [1, 3]) {
    const other = await open(link, { before: `Object.defineProperty(navigator, "hardwareConcurrency", { value: ${workers} })` });
    assert.equal(other.workers().length, workers);
    for (const chart of ["spectrum", "gamma", "paths"]) assert.ok((await picture(other, chart)) === (await picture(page, chart)), chart);
    for (const name of ["expansion", "spectrum", "codewords"]) assert.equal(await csvText(other, name), await csvText(page, name));
  }
});

test("every frame of a drag shows the theory and the codec for the q on screen", async () => {
  const page = await visit("q=0.7");
  const frames = await page.evaluate(async () => {
    const [slider, frames] = [document.querySelector("#q"), []];
    const greenPixels = (chart) => {
      const canvas = document.querySelector(`[data-chart=${chart}] canvas`);
      const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
      return pixels.filter((pixel) => pixel === 0xff5c8000).length;
    };
    for (let frame = 0; frame < 25; frame++) {
      slider.value = String(0.51 + 0.02 * frame);
      slider.dispatchEvent(new Event("input"));
      const busy = document.querySelector("main").ariaBusy;
      await new Promise(requestAnimationFrame);
      const [theory, codec] = ["gamma", "gamma-sim"].map((name) => document.querySelector(`[data-text=${name}]`).textContent);
      frames.push({ busy, theory, codec, green: ["spectrum", "gamma", "paths"].map(greenPixels) });
    }
    return frames;
  });
  assert.deepEqual([frames[0].theory.slice(0, 5), frames.at(-1).theory], ["1.036", "2.0000"]);
  for (const { busy, theory, codec, green } of frames) {
    const [value, error] = codec.split(" ± ").map(Number);
    near(value, Number(theory), 4 * error);
    assert.ok(busy === "true" && green.every((pixels) => pixels > 20), `${theory}: ${green}`);
  }
});

test("the bars' ends set q, by pointer and by keys", async () => {
  const page = await visit("codewords=50");
  const [zero, one] = await page.getByRole("slider", { name: /’s bar/ }).all();
  const [from, to] = [await zero.boundingBox(), await one.boundingBox()];
  await zero.hover();
  await page.mouse.down();
  // The two ends are 0.4 apart.
  await page.mouse.move(from.x + from.width / 2 + (from.x - to.x) / 4, from.y + 90, { steps: 3 });
  await page.mouse.up();
  await settled(page);
  near(Number(await page.locator("#q").inputValue()), 0.8, 0.002);
  await one.press("End");
  await one.press("ArrowLeft");
  await settled(page);
  assert.equal(await sharedLink(page), "#q=0.51&codewords=50");
  await press(page, "Run until it settles");
  near((await csv(page, "expansion")).at(-1).gamma_theory, 1.02, 0.002);
});

test("the spectrum zooms, pans and magnifies, and the link follows", async () => {
  const page = await visit("q=golden&codewords=50");
  const window = async () => (await sharedLink(page)).match(/u=([\d.]+)_([\d.]+)/).slice(1).map(Number);
  await choose(page, "spectrum", "Zoom in on u");
  assert.deepEqual(await window(), [0.375, 0.625]);
  await page.keyboard.press("Escape");
  for (let count = 0; count < 5; count++) await canvas(page, "spectrum").press("+");
  await settled(page);
  const [low, high] = await window();
  assert.ok(high - low < 0.01);
  await canvas(page, "spectrum").dragTo(canvas(page, "spectrum"), { sourcePosition: { x: 500, y: 200 }, targetPosition: { x: 150, y: 200 } });
  await settled(page);
  near(((await window())[0] - low) / (high - low), 0.5, 0.05);
  await press(page, "All of u");
  await goTo(page, "t=20&codewords=50");
  await press(page, "Magnify what is left");
  assert.match(await page.locator("[data-chart=spectrum] .caption").textContent(), /gap from flat, magnified [\d,]+ times/);
});

test("a codeword's dot opens its block in the Tree view, and a near Pisot value is one click away", async () => {
  const page = await visit("q=0.57&t=14&codewords=300");
  await press(page, "Use the exact value");
  assert.deepEqual([await sharedLink(page), await text(page, "limit")], ["#q=pisot1.7549&t=14&codewords=300", "1.147052"]);
  const rows = await csv(page, "codewords");
  await canvas(page, "codewords").click({ position: { x: 250, y: 80 } });
  await settled(page);
  const [, block] = (await sharedLink(page)).match(/view=tree.*block=(\d+)/);
  assert.equal(await text(page, "tree-paths"), String(rows[block].paths));
});

test("long work shows progress and can be paused", async () => {
  const page = await open("codewords=10000000", { wait: false });
  await page.waitForFunction(() => /\d/.test(document.querySelector("[data-text=gamma-sim]").textContent));
  await page.waitForTimeout(300);
  await click(page, "[data-command=pause]");
  await page.getByText(/^Paused at/).waitFor();
  const codewords = async () => (await csv(page, "expansion"))[0].codewords;
  await page.waitForTimeout(1500);
  const paused = await codewords();
  await page.waitForTimeout(400);
  assert.equal(await codewords(), paused);
  await page.getByRole("button", { name: "Resume" }).click();
  while ((await codewords()) === paused) await page.waitForTimeout(200);
});

test("the golden limit is above 2q, and the codec shows it", async () => {
  const page = await visit("q=golden&steps=40");
  assert.equal(await text(page, "limit"), "1.240597");
  assert.equal(await text(page, "rounding-step"), "45");
  assert.ok(await page.getByText("Here the limit is not 2q.").isVisible());
  const rows = await csv(page, "expansion");
  near(2 ** ((rows[39].log2_paths_sim - rows[9].log2_paths_sim) / 30), 1.240597, 0.001);
});

test("one click sets up the paper's experiment", async () => {
  const page = await open("q=0.9&n=64&bits=12&codewords=50&cells=999");
  await page.getByText("More numbers").click();
  await press(page, "The paper’s experiment");
  assert.equal(await sharedLink(page), "#q=0.7&method=paper&compare=0.6_0.8");
  assert.deepEqual([...new Set((await csv(page, "expansion")).map((row) => row.q))], [0.7, 0.6, 0.8]);
});

test("approximations are offered where sound, with their errors", async () => {
  const page = await open("q=0.8&t=3&codewords=100");
  await page.getByText("More numbers").click();
  await page.getByLabel("Gaussian", { exact: true }).check();
  await settled(page);
  assert.equal(await text(page, "i"), "1");
  assert.ok(await page.getByText("Gaussian, error 0.012").isVisible());
  const offered = () => page.locator("[data-key=approx]").filter({ visible: true }).count();
  for (const [q, count] of [["0.95", 2], ["0.6", 3], ["sqrt2", 4]]) {
    await goTo(page, `q=${q}&codewords=100`);
    assert.equal(await offered(), count);
  }
});

test("charts are sharp at any pixel ratio, and give values on hover", async () => {
  const page = await open("q=sqrt2&codewords=100", { deviceScaleFactor: 2.5 });
  const box = await canvas(page, "gamma").boundingBox();
  near(await canvas(page, "gamma").evaluate((element) => element.width), 2.5 * box.width, 0.6);
  await page.mouse.move(box.x + 5, box.y + 30);
  assert.match(await page.locator("[data-chart=gamma] .tip").textContent(), /theory1\.646447/);
});
