// The Decode view's controls and downloads. Its numbers and advice are tested in src/page/views/decode.
import assert from "node:assert/strict";
import { test } from "node:test";
import { settled } from "./harness.js";
import { downloadText, field, goTo, near, notices, open, picture, press, results, sharedLink, text, type } from "./fixture.js";

/** Few codewords keep the distance chart quick. */
const DECODE = "view=decode&codewords=8";

test("decoding recovers the source, or shows where it was lost", async () => {
  const page = await open(`${DECODE}&p=0&n=256`);
  assert.match(await text(page, "verdict"), /^Recovered exactly/);
  assert.equal(await downloadText(page, "[data-export=errors]"), "q,p,n,codeword_bits,trials,frame_errors,bit_errors\n0.7,0,256,140,200,0,0\n");
  assert.match(await downloadText(page, "[data-export=limits]"), /achievable\n0.7,0,256,140,256,16,plain,1,200,0,0,,,0,7\.17\d+e-43\n$/);

  await goTo(page, `${DECODE}&p=0.2&n=256&m=8&metric=spectrum`);
  assert.match(await text(page, "errors-verdict"), /^Too few bits.*Slepian–Wolf/);
  await press(page, "Go to the loss");
  assert.match(await text(page, "verdict"), new RegExp(`^Dropped at bit ${await page.locator("#t").inputValue()},`));
  const { source, side_information, decoded } = await results(page);
  const errors = (bits) => [...bits].filter((bit, index) => bit !== source[index]).length;
  await page.locator("[data-bits=aligned]").scrollIntoViewIfNeeded();
  assert.equal(await page.locator("[data-bits=aligned] mark").count(), errors(side_information) + errors(decoded));
});

test("the tab opens on a sweep from no errors to all, and distances follow their theory", async () => {
  const page = await open("view=tree&cells=256&trials=40&n=512&codewords=8");
  await press(page, "Decode");
  assert.ok(await page.getByLabel("Sweep over p").isChecked());
  const { errors, limits } = await results(page);
  assert.ok(errors.length > 8 && errors.every((row, index) => index === 0 || row.p > errors[index - 1].p));
  assert.ok(errors[0].frame_errors === 0 && errors.at(-1).frame_errors > 35);
  assert.deepEqual(limits.map((row) => row.pruned + row.outscored), errors.map((row) => row.frame_errors));

  await goTo(page, "view=decode&trials=1&t=64");
  const { distance } = await results(page);
  assert.deepEqual([distance.length, (await downloadText(page, "[data-export=distance]")).split("\n")[0]], [65, "q,t,d,paths_theory,paths_sim"]);
  for (const row of distance.slice(0, 44)) near(row.paths_sim / row.paths_theory, 1, 0.1, `distance ${row.d}:`);
});

test("the offered change is one click, and so is a search that widens", async () => {
  const page = await open(`${DECODE}&n=256&p=0.07&m=8&trials=100`);
  const failed = async () => parseFloat(await text(page, "frame-rate"));
  const before = await failed();
  await press(page, "Keep 256 paths");
  assert.ok((await failed()) < before / 2);

  await press(page, "Auto");
  assert.match(await sharedLink(page), /&m=auto/);
  assert.match(await text(page, "attempts"), /^It tried M = 16/);
  await goTo(page, `${DECODE}&n=256&p=0.2&m=auto&trials=1`);
  assert.match(await text(page, "attempts"), /65,536, and is still unsure/);
  assert.equal((await results(page)).unsure, true);
  await press(page, "Use a fixed M");
  assert.deepEqual([await field(page, "m").inputValue(), await text(page, "attempts"), await notices(page)], ["256", "", ""]);
});

test("the expert fields set the length, the noises, the stop and the bias", async () => {
  const page = await open(`${DECODE}&n=64&m=8&trials=2000`);
  await page.getByText("Length, tail").click();
  for (const [key, value] of [["sent", "40"], ["noises", "0.1, 0.07"], ["until", "9"]]) await type(page, key, value);
  assert.deepEqual((await results(page)).errors.map((row) => [row.p, row.codeword_bits, row.frame_errors]), [[0.07, 40, 9], [0.1, 40, 9]]);
  assert.ok(await page.getByText("with the best code").isVisible());
  await type(page, "bias", "0.2");
  assert.ok(!(await page.getByText("with the best code").isVisible()) && (await page.getByText("The bits are biased.").isVisible()));
  await press(page, "Clear the list of noises");
  assert.deepEqual((await results(page)).errors.map((row) => row.p), [0.05]);
});

test("the best possible follows q and p with no worker's help", async () => {
  const before = () => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (...message) {
      if (!globalThis.muted) send.apply(this, message);
    };
  };
  const page = await open(`${DECODE}&n=256&trials=1`, { before });
  await page.evaluate(() => (globalThis.muted = true));
  for (const [slider, value] of [["#q", "0.74"], ["[data-chart=errors] [type=range]", "0.08"]]) {
    const [best, chart] = [await text(page, "best-rate"), await picture(page, "errors")];
    await page.locator(slider).fill(value);
    await page.waitForFunction((best) => document.querySelector("[data-text=best-rate]").textContent !== best, best);
    assert.equal(await text(page, "frame-rate"), "…");
    assert.ok((await picture(page, "errors")) !== chart);
  }
});

test("no text of an exported figure is clipped or overlaps another", async () => {
  const page = await open(`${DECODE}&n=256&p=0.135&t=72&sweep=1&trials=20`);
  for (const link of [undefined, `${DECODE}&n=12&q=0.9&t=12&m=auto&sweep=1&trials=20&tail=0`]) {
    if (link) await goTo(page, link);
    await settled(page);
    for (const chart of ["errors", "causes", "rank", "beam", "distance"]) {
      const faults = await page.evaluate((svg) => {
        const holder = document.body.appendChild(Object.assign(document.createElement("div"), { innerHTML: svg }));
        const sheet = holder.querySelector("svg").getBoundingClientRect();
        const texts = [...holder.querySelectorAll("text")].map((text) => [text.textContent.trim(), text.getBoundingClientRect()]);
        holder.remove();
        // A text's box includes the room for accents and descenders, about a fifth of it.
        const overlap = (a, b) => a.left < b.right && b.left < a.right && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.2 * a.height;
        const clipped = (box) => box.left < sheet.left || box.right > sheet.right || box.top < sheet.top || box.bottom > sheet.bottom;
        if (texts.length < 8) return ["too few texts"];
        return texts.filter(([, box], index) => clipped(box) || texts.slice(0, index).some(([, other]) => overlap(box, other))).map(([text]) => text);
      }, await downloadText(page, `[data-chart=${chart}] [data-command=svg]`));
      assert.deepEqual(faults, [], chart);
    }
  }
});
