import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import { settled, wasmMegabytes } from "./harness.js";
import { canvas, download, near, picture, press, results, sharedLink, visit } from "./fixture.js";

/** How many different rows, and how many different columns, a part of a picture has. */
function distinct(file, { left, right, top, bottom }) {
  const { width, height, data } = PNG.sync.read(file);
  const between = (from, to, size) => Array.from({ length: Math.round((to - from) * size) }, (_, index) => Math.round(from * size) + index);
  const [xs, ys] = [between(left, right, width), between(top, bottom, height)];
  const pixel = (x, y) => data.readUInt32BE(4 * (y * width + x));
  const count = (lines) => new Set(lines.map(String)).size;
  return {
    rows: count(ys.map((y) => xs.map((x) => pixel(x, y)))) / ys.length,
    columns: count(xs.map((x) => ys.map((y) => pixel(x, y)))) / xs.length,
  };
}

test("at rest the map and its PNG have a row and a column for every CSS pixel", async () => {
  const page = await visit("view=map&q=0.8&t=3");
  // One half of the map, since the other is its mirror image.
  const shown = distinct(Buffer.from((await picture(page, "map")).split(",")[1], "base64"), { left: 0.1, right: 0.5, top: 0.3, bottom: 0.8 });
  const saved = distinct(await download(page, "[data-chart=map] [data-command=png]"), { left: 0.1, right: 0.5, top: 0.4, bottom: 0.8 });
  assert.ok(Math.min(shown.rows, shown.columns) > 0.99, JSON.stringify(shown));
  assert.ok(3 * Math.min(saved.rows, saved.columns) > 0.99, JSON.stringify(saved));
  assert.ok((await wasmMegabytes(page)) < 256);
});

test("stepping the map makes no canvas", async () => {
  const page = await visit("view=map&q=0.8&t=3");
  const made = await page.evaluate(async () => {
    const [slider, create] = [document.querySelector("#t"), document.createElement];
    let made = 0;
    document.createElement = (name) => ((made += name === "canvas"), create.call(document, name));
    for (let time = 4; time < 14; time++) {
      slider.value = time;
      slider.dispatchEvent(new Event("input"));
      await new Promise(requestAnimationFrame);
    }
    delete document.createElement;
    return made;
  });
  assert.equal(made, 0);
});

test("the map's two charts line up, and both explain the mark of the current q", async () => {
  const page = await visit("view=map&q=0.8&t=3");
  const [heat, gap] = await Promise.all(["map", "map-gap"].map((name) => canvas(page, name).boundingBox()));
  assert.deepEqual([gap.y, gap.height], [heat.y, heat.height]);
  assert.equal(await page.locator("[data-chart^=map] .legend", { hasText: "q = 0.8" }).count(), 2);
});

test("the map flattens with time, picks q and its ridges, and zooms", async () => {
  const page = await visit("view=map&q=0.8&t=3");
  const first = await picture(page, "map");
  await page.locator("#t").fill("30");
  await settled(page);
  assert.ok((await picture(page, "map")) !== first);
  const { map, map_density: densities } = await results(page);
  assert.deepEqual([map.length, densities.length, densities[0].length], [256, 256, 256]);
  const above = map.filter((row) => row.q > 0.6 && row.q < 0.85 && row.gamma_theory - 2 * row.q > 0.003);
  assert.deepEqual(above.map((row) => row.q.toFixed(6)), ["0.618034"]);

  const box = await canvas(page, "map").boundingBox();
  const q = async () => Number(await page.locator("#q").inputValue());
  await page.mouse.move(box.x + 300, box.y + 40);
  await page.mouse.down();
  await page.mouse.move(box.x + 310, box.y + 40);
  const high = await q();
  await page.mouse.move(box.x + 300, box.y + 400, { steps: 4 });
  await page.mouse.up();
  const low = await q();
  assert.ok(high > 0.9 && low < 0.7);
  await page.mouse.click(box.x + 300, box.y + 40 + (360 * (high - 0.68233)) / (high - low));
  await settled(page);
  assert.match(await sharedLink(page), /q=pisot1\.4656&/);
  await press(page, "Zoom in on q");
  const zoomed = (await results(page)).map;
  near(zoomed.at(-1).q - zoomed[0].q, 0.49 / 4, 0.002);
});
