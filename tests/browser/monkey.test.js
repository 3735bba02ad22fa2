import assert from "node:assert/strict";
import { test } from "node:test";
import { settled, wasmMegabytes } from "./harness.js";
import { PLAIN, goTo, open, results, sharedLink } from "./fixture.js";

const [ROUNDS, ACTIONS] = [40, 50];

/** Runs in the page: a burst of seeded actions. Returns any text that shows a non-number. */
async function burst({ seed, actions }) {
  let state = seed * 2654435761;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const visible = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
  const set = (element, value, event) => {
    element.value = value;
    element.dispatchEvent(new Event(event, { bubbles: true }));
  };
  const values = {
    q: ["0.5", "0.51", "golden", "plastic", "sqrt2", "0.99", "2"], t: ["1", "7", "40", "0"], n: ["8", "64", "300"], steps: ["2", "50"],
    bits: ["8", "20"], method: ["paper"], view: ["why", "tree", "decode", "map", "spectrum"], compare: ["0.5_0.9", "x"], x: ["1", "01101100", "012"],
    y: ["01101101"], p: ["0", "0.5"], m: ["1", "64", "auto"], tail: ["0", "8"], sweep: ["1"], metric: ["spectrum"], paper: ["1"], approx: ["gaussian"], tour: ["3", "why"],
    scene: ["copy", "fold", "cost"], message: ["11111111", "0"], overlay: ["2_5"], noises: ["0.01_0.2"], until: ["1"], bias: ["0.01", "0.3", "0.5", "1"],
    stage: ["split", "shrink"], u: ["0.3_0.31"], magnify: ["1"], block: ["7"],
  };
  const moves = [
    () => set(document.querySelector("#q"), 0.5 + 0.49 * random(), "input"),
    () => set(document.querySelector("#t"), 1 + Math.floor(40 * random()), "input"),
    () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key: pick(["ArrowRight", "ArrowLeft", " ", "Home", "?", "Escape"]), bubbles: true })),
    () => pick([...document.querySelectorAll("nav button")]).click(),
    () => pick(visible("[type=checkbox], [data-command=forward], [data-command$=-path], [data-command^=zoom], [data-command^=to-], [data-command=table], #stages button, .more summary"))?.click(),
    () => {
      const field = pick(visible("input[type=text][data-key], textarea"));
      set(field, pick([...(values[field.dataset.key] ?? ["300"]), "?", "-1", "1e99"]), "change");
    },
    () => {
      const chart = pick(visible("canvas"));
      const box = chart.getBoundingClientRect();
      const place = { clientX: box.x + box.width * random(), clientY: box.y + box.height * random(), bubbles: true };
      chart.dispatchEvent(new PointerEvent(pick(["pointermove", "click"]), place));
    },
    () => {
      const keys = Object.keys(values).filter(() => random() < 0.25);
      location.hash = ["codewords=300&cells=3000&trials=4", ...keys.map((key) => `${key}=${pick(values[key])}`)].join("&");
    },
  ];
  const faults = [];
  for (let count = 0; count < actions; count++) {
    pick(moves)();
    if (random() < 0.5) await new Promise(requestAnimationFrame);
    faults.push(...(document.querySelector("main").textContent.match(/\b(NaN|inf|undefined|met a fault|was refused)\b.{0,80}/g) ?? []));
  }
  await new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), 20));
  if (document.querySelector("[data-text=play]").textContent === "Pause") document.querySelector("[data-command=play]").click();
  return faults;
}

test("2,000 random actions give no error, no NaN, no stale result and no leak", async (context) => {
  const page = await open("codewords=300&cells=3000&trials=4", {
    deviceScaleFactor: PLAIN.deviceScaleFactor,
    before: `{
      const fillText = CanvasRenderingContext2D.prototype.fillText;
      CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
        if (/NaN|\\binf\\b/.test(text)) reportError(new Error("drawn: " + text));
        fillText.call(this, text, ...rest);
      };
    }`,
  });
  // Linear memory never shrinks, so the hungriest work comes first: the widest search, and the map.
  for (const link of ["view=decode&m=auto&p=0.5&n=300", "view=map", ""]) await goTo(page, `codewords=300&cells=3000&trials=4&${link}`);
  const devtools = await page.context().newCDPSession(page);
  const samples = [];
  for (let round = 1; round <= ROUNDS; round++) {
    await page.setViewportSize({ width: 360 + ((round * 431) % 1300), height: 500 + ((round * 173) % 500) });
    assert.deepEqual(await page.evaluate(burst, { seed: round, actions: ACTIONS }), []);
    if (round % 5 > 0) continue;

    await settled(page);
    const fresh = await open((await sharedLink(page)).slice(1), { ...PLAIN, viewport: { width: 400, height: 400 } });
    assert.deepEqual(await results(page), await results(fresh));
    const readouts = (page) => page.locator(".view:not([hidden]) :is(.readouts, .verdict) [data-text]:not([data-text=stage-note], [hidden] *)").allTextContents();
    assert.deepEqual(await readouts(page), await readouts(fresh));
    await fresh.close();
    await devtools.send("HeapProfiler.collectGarbage");
    const [heap, dom] = [await devtools.send("Runtime.getHeapUsage"), await devtools.send("Memory.getDOMCounters")];
    samples.push({ wasm: await wasmMegabytes(page), heap: heap.usedSize / 1e6, listeners: dom.jsEventListeners, nodes: dom.nodes });
  }
  context.diagnostic(`Wasm megabytes: ${samples.map((sample) => sample.wasm.toFixed(0)).join(", ")}`);
  // Memory rises until every view has been used, and must then hold.
  const most = (name, part) => Math.max(...part.map((sample) => sample[name]));
  for (const [name, slack] of [["wasm", 30], ["heap", 1.5], ["listeners", 20], ["nodes", 5000]]) {
    assert.ok(most(name, samples.slice(4)) <= most(name, samples.slice(0, 4)) + slack, `${name}: ${JSON.stringify(samples)}`);
  }
});
