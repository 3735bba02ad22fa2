// What leaves the page as a picture: each chart's SVG and PNG, whole or bare, and every view on paper.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { PNG } from "pngjs";
import { optionalProgram } from "./harness.js";
import { click, download, downloadText, open, picture, redrawn, sharedLink, visit } from "./fixture.js";

const CHEAP = "codewords=60&trials=8&n=256";
const LINKS = ["view=why&scene=problem&p=0.1", "t=6&compare=0.6_0.62", "view=tree&t=6", "view=decode&t=40&sweep=1", "view=map&t=6", "view=send&x=0110100111"].map((link) => `${link}&${CHEAP}`);

/** Runs in the page: the SVG's words, and those that are clipped or overlap. */
function inspect(svg) {
  const holder = document.body.appendChild(document.createElement("div"));
  holder.innerHTML = svg;
  const frame = holder.firstChild.getBoundingClientRect();
  const boxes = [...holder.querySelectorAll("text")].map((text) => ({ words: text.textContent.trim(), box: text.getBoundingClientRect() }));
  holder.remove();
  // A line's box is taller than its letters.
  const touch = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && Math.abs(a.top + a.bottom - b.top - b.bottom) < 0.7 * (a.height + b.height);
  const isOutside = ({ left, right, top, bottom }) => left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
  const faults = boxes.filter(({ box }, index) => isOutside(box) || boxes.slice(index + 1).some((other) => touch(box, other.box)));
  return { words: boxes.map(({ words }) => words).join(""), faults: faults.map(({ words }) => words) };
}

/** Saves a chart's PNG without its words, which no two renderers draw alike, and lists them. */
async function wordlessPng(page, name) {
  await page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    const { fillText } = prototype;
    window.restore = () => (prototype.fillText = fillText);
    window.written = [];
    prototype.fillText = function (text, ...place) {
      if (this.canvas.isConnected) fillText.call(this, text, ...place);
      else window.written.push(text.trim());
    };
  });
  const png = PNG.sync.read(await download(page, `[data-chart=${name}] [data-command=png]`));
  return { png, written: await page.evaluate(() => (window.restore(), window.written.join(""))) };
}

/** The greatest difference in the mean colour of a tile, which is small enough for one mark to fill much of it. */
function greatestGap(one, other, side) {
  const across = Math.ceil(one.width / side);
  const sums = new Int32Array(3 * across * Math.ceil(one.height / side));
  for (let pixel = 0; pixel < one.width * one.height; pixel++) {
    const tile = across * Math.floor(pixel / one.width / side) + Math.floor((pixel % one.width) / side);
    for (let channel = 0; channel < 3; channel++) sums[3 * tile + channel] += one.data[4 * pixel + channel] - other.data[4 * pixel + channel];
  }
  return sums.reduce((most, sum) => Math.max(most, Math.abs(sum)), 0) / side ** 2;
}

const shownFigures = (page) => page.locator(".view:not([hidden]) figure").filter({ visible: true });
const saveSvg = (page, name) => downloadText(page, `[data-chart=${name}] [data-command=svg]`);

test("a chart of each view is whole and legible as SVG, and a second renderer draws it as its PNG", async (context) => {
  const renderer = optionalProgram(context, "rsvg-convert");
  if (!renderer) return;
  const render = (svg) => PNG.sync.read(execFileSync(renderer, ["--zoom", "3"], { input: svg.replace(/<text[^]*?<\/text>/g, ""), maxBuffer: 1 << 26 }));
  for (const link of LINKS) {
    const page = await visit(link);
    const figure = shownFigures(page).first();
    const name = await figure.getAttribute("data-chart");
    const [svg, { png, written }] = [await saveSvg(page, name), await wordlessPng(page, name)];
    // Inkscape 1.2 knows only the older attribute.
    assert.doesNotMatch(svg, /<image[^>]* href=/);
    const { words, faults } = await page.evaluate(inspect, svg);
    const legend = await figure.locator(".legend span span").allTextContents();
    for (const part of [await figure.locator("h2").textContent(), ...legend, await sharedLink(page)]) assert.ok(words.includes(part), `${name}: ${part}`);
    assert.deepEqual([faults, written], [[], words], name);

    const other = render(svg);
    assert.deepEqual([png.width, png.height], [2700, other.height], name);
    // The second renderer blurs an image's enlarged pixels, so there a tile must hold several of them.
    const gap = greatestGap(png, other, svg.includes("pixelated") ? 36 : 12);
    assert.ok(gap < 20, `${name}: the renderings differ by ${gap}`);
  }
});

test("a figure's menu saves it bare at a column's width, and gives the command for that", async () => {
  const page = await open("q=golden&codewords=60&steps=8", { permissions: ["clipboard-read", "clipboard-write"] });
  const figure = page.locator("[data-chart=gamma]");
  assert.match(await saveSvg(page, "gamma"), /q = golden/);
  for (const [width, pixels] of [["85mm", 1004], ["180mm", 2126]]) {
    await figure.locator("summary").click();
    await figure.getByLabel("The figure to save").selectOption(width);
    const svg = await saveSvg(page, "gamma");
    const { words, faults } = await page.evaluate(inspect, svg);
    assert.ok(svg.includes(` width="${width}" `) && words.includes("expansion factor γᵢ") && !words.includes("golden"));
    assert.deepEqual(faults, []);
    const png = await download(page, "[data-chart=gamma] [data-command=png]");
    // Reading it checks each chunk's checksum. 300 dpi are 11,811 pixels to a metre.
    assert.deepEqual([PNG.sync.read(png).width, png.readUInt32BE(png.indexOf("pHYs") + 4)], [pixels, 11_811]);
    assert.equal(PNG.sync.read(png).alpha, false, "journals refuse an alpha channel");
    await click(page, "[data-chart=gamma] [data-command=figure-command]");
    await page.waitForFunction(async (size) => (await navigator.clipboard.readText()).includes(size), width);
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `dac-spectrum q=golden steps=8 codewords=60 --bare --size ${width} --save gamma.svg --save gamma.pdf`);
  }
});

test("each view prints in light colours with whole charts and its link, on A4 and Letter", async (context) => {
  const readText = optionalProgram(context, "pdftotext");
  if (!readText) return;
  for (const [index, link] of LINKS.entries()) {
    const page = await visit(link);
    await page.emulateMedia({ colorScheme: "dark" });
    await redrawn(page);
    const [figures, onScreen] = [page.locator("figure").filter({ visible: true }), await picture(page, await page.locator(".view:not([hidden]) figure").first().getAttribute("data-chart"))];
    const input = await page.pdf({ format: index % 2 ? "A4" : "Letter" });
    const sheets = String(execFileSync(readText, ["-raw", "-", "-"], { input })).split("\f").map((sheet) => sheet.replace(/\s/g, ""));
    const sheetWith = (part) => sheets.find((sheet) => sheet.includes(part.replace(/\s/g, "")));
    // In the story, a scene's heading stands in for its figure's title.
    const titles = page.locator(".telling h2, figure:not(.scene *) h2").filter({ visible: true });
    for (const part of [...(await titles.allTextContents()), await sharedLink(page)]) assert.ok(sheetWith(part), `${link}: ${part}`);
    // What stands under a chart is on the sheet of its title, so no page break cuts the chart.
    for (const figure of await figures.filter({ has: page.locator(".verdict [data-text]") }).all()) {
      const [title, verdict] = await Promise.all(["h2", ".verdict [data-text]"].map((part) => figure.locator(part).first().textContent()));
      assert.ok(sheetWith(title).includes(verdict.replace(/\s/g, "").slice(0, 12)), title);
    }

    await page.emulateMedia({ media: "print" });
    await redrawn(page);
    const { ink, corners, overlaps } = await figures.evaluateAll((figures) => {
      const boxes = figures.flatMap((figure) => [figure.querySelector("figcaption"), figure.querySelector("canvas")]).map((part) => part.getBoundingClientRect());
      return {
        ink: getComputedStyle(document.querySelector("h1")).color,
        corners: figures.map((figure) => figure.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1).data[0]),
        overlaps: boxes.filter((box, index) => box.right > innerWidth || (index > 0 && box.top < boxes[index - 1].bottom - 1)).length,
      };
    });
    assert.deepEqual([ink, new Set(corners), overlaps], ["rgb(27, 36, 51)", new Set([255]), 0], link);
    await page.emulateMedia({ media: null });
    await redrawn(page);
    assert.ok((await picture(page, await figures.first().getAttribute("data-chart"))) === onScreen, link);
  }
});
