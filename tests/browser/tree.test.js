import assert from "node:assert/strict";
import { test } from "node:test";
import { settled } from "./harness.js";
import { canvas, goTo, press, results, sharedLink, text, visit } from "./fixture.js";

test("the tree counts a typed block's paths, and a path can be selected", async () => {
  const page = await visit("view=tree&q=0.75&x=1011001011&t=10");
  const { codeword, tree } = await results(page);
  // At q = ¾ the codec does not round on so short a block, so floats give the same intervals.
  const point = parseInt(codeword, 2) / 2 ** codeword.length;
  let positions = [point];
  for (const level of tree) {
    positions = positions.flatMap((u) => [u / 0.75, (3 * u - 0.75) / 2.25]).filter((u) => u >= 0 && u < 1);
    assert.equal(level.paths_exact, positions.length);
  }
  assert.deepEqual([await text(page, "tree-paths"), await text(page, "bits-saved")], [String(positions.length), "5 bits saved"]);

  await canvas(page, "tree").click({ position: { x: 820, y: 40 } });
  await settled(page);
  const [, distance] = (await text(page, "selected-kind")).match(/differs from the message in (\d+)/);
  assert.equal(await page.locator("[data-bits=selected] mark").count(), Number(distance));
  assert.match(await sharedLink(page), /&path=[01]+$/);
  await press(page, "True path");
  assert.match(await text(page, "selected-kind"), /^The true path/);
});

test("a crowded tree becomes a density, and says so", async () => {
  const page = await visit("view=tree&q=0.9&t=30");
  assert.match(await page.locator("[data-chart=tree] .caption").textContent(), /density in u/);
  assert.match(await text(page, "tree-paths"), /^\d\d\d?,\d{3},\d{3}$/);
  await goTo(page, "view=tree&q=0.9&t=300");
  assert.match(await text(page, "tree-paths"), /^≈/);
});

test("the tab opens on a grown tree, whose root stays in view while it fits", async () => {
  const page = await visit("codewords=9");
  await press(page, "Tree");
  assert.equal(await text(page, "tree-paths"), "12");
  assert.ok(!(await page.locator("[data-text=selected-state]").isVisible()));
  for (const [step, viewport] of [[12, { width: 1280, height: 720 }], [6, { width: 360, height: 740 }]]) {
    await visit(`view=tree&t=${step}`, viewport);
    await canvas(page, "tree").hover({ position: { x: 2, y: 150 } });
    assert.match(await page.locator("[data-chart=tree] .tip").textContent(), /the root/);
  }
});
