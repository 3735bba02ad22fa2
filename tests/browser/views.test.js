import assert from "node:assert/strict";
import { test } from "node:test";
import { settled } from "./harness.js";
import { canvas, csv, csvText, download, goTo, near, open, picture, press, sharedLink, text } from "./fixture.js";

const results = async (page) => JSON.parse(await download(page, "[data-command=json]")).results;

test("the tree counts a typed block's paths, and a path can be selected", async () => {
  const page = await open("view=tree&q=0.75&x=1011001011&t=10");
  const { codeword, tree } = await results(page);
  // At q = ¾ the codec does not round on so short a block, so floats give the same intervals.
  const point = parseInt(codeword, 2) / 2 ** codeword.length;
  let positions = [point];
  for (const level of tree) {
    positions = positions.flatMap((u) => [u / 0.75, (3 * u - 0.75) / 2.25]).filter((u) => u >= 0 && u < 1);
    assert.equal(level.paths_exact, positions.length);
  }
  assert.deepEqual([await text(page, "tree-paths"), await text(page, "bits-saved")], [String(positions.length), "5 bits"]);

  await canvas(page, "tree").click({ position: { x: 800, y: 40 } });
  await settled(page);
  const [, distance] = (await text(page, "selected-kind")).match(/differs from the source in (\d+)/);
  assert.equal(await page.locator("[data-bits=selected] mark").count(), Number(distance));
  assert.match(await sharedLink(page), /&path=[01]+$/);
  await press(page, "Back to the true path");
  assert.match(await text(page, "selected-kind"), /^The true path/);
});

test("a crowded tree becomes a density, and says so", async () => {
  const page = await open("view=tree&q=0.9&t=30");
  assert.match(await page.locator("[data-chart=tree] .caption").textContent(), /density in u/);
  assert.match(await text(page, "tree-paths"), /^\d\d\d?,\d{3},\d{3}$/);
  await goTo(page, "view=tree&q=0.9&t=300");
  assert.match(await text(page, "tree-paths"), /^≈/);
});

test("decoding recovers the source, or shows where it was lost", async () => {
  const page = await open("view=decode&p=0&n=256&codewords=50");
  assert.match(await text(page, "verdict"), /^Recovered exactly/);
  assert.equal(await csvText(page, "errors"), "q,p,n,codeword_bits,trials,frame_errors,bit_errors\n0.7,0,256,140,200,0,0\n");

  await goTo(page, "view=decode&p=0.2&n=256&m=8&codewords=50&metric=spectrum");
  assert.ok(await page.getByText("The rate is below the Slepian–Wolf bound.").isVisible());
  await press(page, "Go to the loss");
  assert.equal(await text(page, "rank"), `lost at ${await page.locator("#t").inputValue()}`);
  const { source, side_information, decoded } = await results(page);
  const errors = (bits) => [...bits].filter((bit, index) => bit !== source[index]).length;
  assert.equal(await page.locator("[data-bits=aligned] mark").count(), errors(side_information) + errors(decoded));
});

test("a sweep runs from no errors to all, and distances follow their theory", async () => {
  const page = await open("view=decode&sweep=1&trials=40&t=64");
  const rates = await csv(page, "errors");
  assert.ok(rates.length > 8 && rates.every((row, index) => index === 0 || row.p > rates[index - 1].p));
  assert.deepEqual([rates[0].frame_errors, rates.at(-1).frame_errors], [0, 40]);
  const rows = await csv(page, "distance");
  assert.deepEqual([rows.length, Object.keys(rows[0]).join()], [65, "q,t,d,paths_theory,paths_sim"]);
  for (const row of rows.slice(0, 44)) near(row.paths_sim / row.paths_theory, 1, 0.1, `distance ${row.d}:`);
});

test("the map flattens with time, picks q, and zooms", async () => {
  const page = await open("view=map");
  const first = await picture(page, "map");
  await page.locator("#t").fill("30");
  await settled(page);
  assert.ok((await picture(page, "map")) !== first);
  const { map } = await results(page);
  const above = map.filter((row) => row.q > 0.58 && row.q < 0.85 && row.gamma_theory - 2 * row.q > 0.003);
  assert.deepEqual(above.map((row) => row.q.toFixed(6)), ["0.618034"]);

  await page.evaluate(() => scrollTo(0, 0));
  const box = await canvas(page, "map").boundingBox();
  await page.mouse.move(box.x + 300, box.y + 40);
  await page.mouse.down();
  const high = Number(await page.locator("#q").inputValue());
  await page.mouse.move(box.x + 300, box.y + 400, { steps: 4 });
  await page.mouse.up();
  assert.ok(high > 0.9 && Number(await page.locator("#q").inputValue()) < 0.7);
  await press(page, "Zoom in on q");
  const zoomed = (await results(page)).map;
  near(zoomed.at(-1).q - zoomed[0].q, 0.49 / 4, 0.002);
});

test("the map's two charts line up, and both explain the mark of the current q", async () => {
  const page = await open("view=map&q=0.8");
  const [heat, gap] = await Promise.all(["map", "map-gap"].map((name) => canvas(page, name).boundingBox()));
  assert.deepEqual([gap.y, gap.height], [heat.y, heat.height]);
  assert.equal(await page.locator("[data-chart^=map] .legend", { hasText: "q = 0.8" }).count(), 2);
});
