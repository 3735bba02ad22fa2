// What a reader pastes, types and taps is what is used, saved and shared. All input here is real.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { settled } from "./harness.js";
import { PLAIN, canvas, choose, field, isWhollyInSight, near, notices, open, paste, press, redrawn, sharedLink, text, title } from "./fixture.js";

const PHONE = { viewport: { width: 390, height: 720 }, hasTouch: true, reducedMotion: "reduce" };
const CHEAP = "codewords=4&cells=256&trials=2";
const MESSAGE = "0110100111010001011101001010110011100010110101110010100110111000";
const NOISY = [...MESSAGE].map((bit, place) => (place % 3 === 0 && place < 30 ? 1 - bit : bit)).join("");

async function saved(page, act) {
  const [file] = await Promise.all([page.waitForEvent("download"), act()]);
  return file;
}

test("pasted bits count at once, and the verdict beside them says whose they are", async () => {
  const page = await open(`view=decode&m=4&${CHEAP}`, PHONE);
  const verdict = page.locator(".own-bits + p");
  await paste(page, "x", MESSAGE);
  assert.match(await verdict.innerText(), /^The copy is not yours/);
  await paste(page, "y", NOISY);
  assert.match(await verdict.innerText(), /^Dropped at bit \d+.* 64 bits is sent in \d+, with a tail of 16\./);
  assert.ok(await isWhollyInSight(page, ".own-bits + p"));
  assert.ok(await field(page, "y").evaluate((element) => element.scrollHeight <= element.clientHeight));
  assert.match(await sharedLink(page), new RegExp(`x=${MESSAGE}&y=${NOISY}`));

  await press(page, "Use its code");
  assert.equal(await field(page, "y").inputValue(), NOISY);
  await press(page, "Another message");
  assert.equal(await field(page, "x").inputValue(), "");
  await page.goBack();
  await settled(page);
  assert.deepEqual([await field(page, "x").inputValue(), await field(page, "y").inputValue()], [MESSAGE, NOISY]);
});

test("typing is used key by key, and complaints wait until the field is left", async () => {
  const page = await open(`view=decode&t=6&${CHEAP}`, PLAIN);
  await field(page, "x").pressSequentially("01101001");
  await field(page, "y").pressSequentially("011");
  await settled(page);
  assert.match(await sharedLink(page), /x=01101001&y=011&t=6/);
  assert.match(await text(page, "whose-bits"), /Your copy has 3 bits and the message 8/);
  await field(page, "y").pressSequentially("2");
  await settled(page);
  assert.deepEqual([await notices(page), /cannot be read/.test(await text(page, "whose-bits"))], ["", true]);
  await page.keyboard.press("Tab");
  assert.match(await notices(page), /^Your own copy = “0112”/);
  await press(page, "Dismiss");
  assert.equal(await field(page, "y").inputValue(), "0112");
});

test("in mid-fold every chart, link and file is for the bit on the screen", async () => {
  // The page's clock is the test's, so the fold stays where it is.
  const page = await open(CHEAP, { before: () => { const now = performance.now.bind(performance); performance.now = () => window.stoppedAt ?? now(); } });
  await page.locator("[data-chart=codewords]").scrollIntoViewIfNeeded();
  await page.evaluate(() => (window.stoppedAt = performance.now()));
  await page.getByRole("button", { name: "Step forward" }).click();
  await page.getByRole("button", { name: "Share" }).click();
  assert.equal(await title(page, "codewords"), "Each codeword’s own paths after bit 1");
  assert.doesNotMatch(await sharedLink(page), /[#&]t=/);
  await page.locator("[data-chart=codewords] summary").click();
  const file = await saved(page, () => page.locator("[data-chart=codewords] [data-command=svg]").click());
  assert.match(await readFile(await file.path(), "utf8"), /own paths after bit 1</);
});

test("the offline copy opens on its picture, unless its address has a link", async (context) => {
  const page = await open(`view=tree&q=0.8&t=5&${CHEAP}`, PLAIN);
  await press(page, "Share");
  const file = await saved(page, () => page.getByRole("link", { name: "Offline copy" }).click());
  const path = `${await file.path()}.html`;
  await file.saveAs(path);
  for (const [link, opened] of [["", await sharedLink(page)], ["q=0.6&codewords=4", "#q=0.6&codewords=4"]]) {
    const copy = await open(link, { ...PLAIN, url: pathToFileURL(path).href, offline: true });
    assert.equal(await copy.locator("#share-link").inputValue(), opened, context.name);
  }
});

test("in the story, Share and a saved figure are for the scene in view", async () => {
  const page = await open("scene=hill&bias=0.2", PLAIN);
  assert.equal(await page.locator("#share-command").inputValue(), "dac-spectrum view=why scene=hill q=0.7 --svg hill --out hill.svg");
  const file = await saved(page, () => choose(page, "fold", "Download SVG"));
  assert.match(await readFile(await file.path(), "utf8"), /#view=why&amp;scene=fold&amp;q=0.7</);
});

test("a bare figure's caveats are said as it is saved", async () => {
  const page = await open(CHEAP, PLAIN);
  await page.locator("[data-chart=gamma] summary").click();
  await page.locator("[data-chart=gamma] select").selectOption("85mm");
  await page.locator("[data-chart=gamma] [data-command=svg]").click();
  assert.match(await page.locator("#toast").innerText(), /your own caption: A grid of 256 cells/);
});

test("a phone has Restart, rows in its tables, and the paper's figures in sight", async () => {
  const page = await open("codewords=4", PHONE);
  assert.ok(await isWhollyInSight(page, "#time [data-command=restart]"));
  await choose(page, "gamma", "Table");
  const [table, row] = [await page.locator("[data-chart=gamma] .data").boundingBox(), await page.locator("[data-chart=gamma] tbody tr").nth(5).boundingBox()];
  assert.ok(row.y + row.height < table.y + table.height);
  await choose(page, "gamma", "Table");
  for (const [name, chart] of [[/Figure 2/, "spectrum"], [/Figure 2/, "spectrum"], [/Figure 3/, "gamma"]]) {
    await page.getByRole("link", { name }).tap();
    await page.waitForFunction((chart) => document.activeElement.closest(`[data-chart=${chart}]`), chart);
    assert.ok(await isWhollyInSight(page, `[data-chart=${chart}] canvas`), chart);
  }
});

test("a finger near a ridge picks it, and a double click presses one button", async () => {
  const page = await open("view=map&steps=2", PHONE);
  await canvas(page, "map").scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas(page, "map").boundingBox();
  // The frame has margins of 2 and 5.6 ems, and runs from q = 0.99 down to 0.5.
  const golden = y + 24 + ((0.99 - 0.618) / 0.49) * (height - 91);
  await page.touchscreen.tap(x + width / 2, golden - 9);
  await page.waitForURL(/q=golden/);
  await page.getByRole("button", { name: "Find the golden ridge" }).dblclick();
  assert.match(await sharedLink(page), /zoom=0.612/);
});

test("a dot of the scene flat is grabbed by its outer half too", async () => {
  const page = await open("scene=flat&shape=909", PLAIN);
  const knob = page.locator("[data-chart=flat] .handle").first();
  await knob.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await knob.boundingBox();
  await page.mouse.move(x + width / 2, y - 4);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height * (4 / 9), { steps: 3 });
  await page.mouse.up();
  await page.waitForURL(/shape=509/);
});

test("the keyboard leaves no menu or tooltip behind, and keeps its place", async () => {
  const page = await open(`t=20&${CHEAP}`, PLAIN);
  await page.locator("[data-chart=gamma] summary").press("Enter");
  await page.locator("[data-chart=gamma] .menu-items button").last().press("Tab");
  assert.equal(await page.locator(".menu[open]").count(), 0);
  await page.locator("[data-chart=gamma] .tip b").first().waitFor();
  await page.keyboard.press("Escape");
  assert.equal(await page.locator(".tip b").count(), 0);
  await page.getByRole("button", { name: "Magnify what is left" }).press("Enter");
  await redrawn(page);
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "True size");
});

test("the reader keeps their place through printing, and their answers through a reload", async () => {
  const page = await open(CHEAP, PHONE);
  await page.mouse.wheel(0, 1500);
  await page.waitForFunction(() => scrollY === 1500);
  await redrawn(page);
  for (const media of ["print", "screen"]) {
    await page.emulateMedia({ media });
    await redrawn(page);
  }
  near(await page.evaluate(() => scrollY), 1500, 2);

  const slides = await open("present=1&scene=fold&q=0.8", PLAIN);
  await slides.keyboard.press("ArrowLeft");
  await redrawn(slides);
  assert.ok(await isWhollyInSight(slides, "[data-chart=hill] canvas"));
  assert.ok(await slides.getByText("You changed the example").isHidden(), "the link's own q is no change");
});

test("a paste that is read only in part says so by its field, until other bits come", async () => {
  const page = await open(`view=decode&m=4&${CHEAP}`, PHONE);
  await paste(page, "x", "n = 10\n0110100111");
  await field(page, "y").tap();
  await redrawn(page);
  const note = page.getByText("Read 10 bits, and left out “n = 10”.").filter({ visible: true });
  assert.equal(await note.count(), 1);
  assert.match(await sharedLink(page), /x=0110100111&/);
  await paste(page, "x", "0110");
  assert.equal(await note.count(), 0);
});
