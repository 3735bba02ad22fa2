// Firefox and WebKit open the built page and must report Chromium's numbers, to the last digit.
// The page reports to the server itself, so Firefox needs no driver. `./build.sh release` runs this file.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { text as readText } from "node:stream/consumers";
import { test } from "node:test";
import { DIST, optionalProgram, serve } from "./harness.js";
import { open } from "./fixture.js";
import { watchWorkers } from "./probes.js";

const LINKS = ["q=0.8&t=35&steps=40&codewords=2000&seed=7", "view=tree&q=golden&t=40", "view=decode&t=20&p=0.08&metric=spectrum&trials=30&codewords=500", "view=map&t=9", "view=send&n=256&m=auto", "view=why"];
const TIMEOUT = 180_000;

/** Runs in the page. */
async function visit(links) {
  const report = { errors: [], views: [] };
  addEventListener("error", (event) => report.errors.push(event.message));
  const pause = () => new Promise((resolve) => setTimeout(resolve, 100));
  const settled = async () => {
    do await pause();
    while (document.querySelector("main").getAttribute("aria-busy") !== "false");
  };
  await settled();
  if (parent !== window) {
    const fonts = new Set([...document.fonts].filter((font) => font.status === "loaded").map((font) => font.weight)).size;
    const notices = document.querySelector("[role=alert]").textContent;
    return parent.postMessage({ notices, fonts, hasWorkers: window.workerCounts.answered > 0 }, "*");
  }
  const { createObjectURL } = URL;
  let saved;
  URL.createObjectURL = (blob) => ((saved = blob), "");
  HTMLAnchorElement.prototype.click = () => {};
  for (const link of links) {
    location.hash = link;
    await settled();
    document.querySelector("[data-command=json]").click();
    const canvas = document.querySelector(".view:not([hidden]) canvas");
    const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    const isDrawn = new Set(new Uint32Array(pixels.buffer)).size > 50;
    const notices = document.querySelector("[role=alert]").textContent;
    report.views.push({ isDrawn, notices, results: JSON.parse(await saved.text()).results });
  }
  report.fetched = await (await fetch("fetched")).json();
  const oneFile = await (await fetch("one-file")).text();
  const blob = createObjectURL(new Blob([oneFile], { type: "text/html" }));
  report.framed = [];
  for (const source of [{ src: "./?framed#codewords=9" }, { srcdoc: oneFile }, { src: blob }]) {
    const frame = Object.assign(document.createElement("iframe"), { sandbox: "allow-scripts", width: 900, height: 600, ...source });
    document.body.prepend(frame);
    report.framed.push(await new Promise((resolve) => addEventListener("message", ({ data }) => resolve(data))));
    frame.remove();
  }
  await fetch("report", { method: "POST", body: JSON.stringify(report) });
}

/** Serves the page with the visit appended, and returns what the browser that `start` opens reports. */
async function reportOf(context, start) {
  const [page, oneFile] = ["index.html", "dac-spectrum.html"].map((name) => `${readFileSync(path.join(DIST, name))}<script>${watchWorkers}(${visit})(${JSON.stringify(LINKS)})</script>`);
  let deliver;
  const report = new Promise((resolve) => (deliver = resolve));
  const fetched = [];
  const site = await serve(DIST, (request, response) => {
    if (/\.(wasm|woff2)$|packed/.test(request.url)) fetched.push(path.basename(request.url));
    if (request.url.endsWith("/fetched")) return Boolean(response.end(JSON.stringify(fetched.sort())));
    if (/\/(\?framed)?$/.test(request.url)) return Boolean(response.writeHead(200, { "content-type": "text/html" }).end(page));
    if (request.url.endsWith("/one-file")) return Boolean(response.end(oneFile));
    if (request.url.endsWith("/report")) return Boolean(readText(request).then(deliver).then(() => response.end()));
    return false;
  });
  context.after(site.close);
  await start(site.url);
  return JSON.parse(await report);
}

/** Starts a program in a process group of its own, which ends with the test. */
function launch(context, program, options, environment = {}) {
  const child = spawn(program, options, { detached: true, stdio: ["ignore", "pipe", "ignore"], env: { ...process.env, ...environment } });
  context.after(() => child.exitCode === null && process.kill(-child.pid, "SIGKILL"));
  return child;
}

function temporaryHome() {
  const folder = mkdtempSync(path.join(tmpdir(), "dac-spectrum-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

let chromiumReport;

async function assertMatchesChromium(context, start) {
  const expected = await (chromiumReport ??= reportOf(context, (url) => open("", { url, wait: false })));
  const withoutHash = (name) => name.replace(/^[0-9a-f]{16}\./, "");
  assert.deepEqual(expected.fetched.map(withoutHash).sort(), ["dac_spectrum_bg.wasm", "inter-regular.woff2", "inter-semibold.woff2"]);
  assert.deepEqual(expected.framed, Array(3).fill({ notices: "", fonts: 2, hasWorkers: true }));
  assert.ok(expected.errors.length === 0 && expected.views.every((view) => view.isDrawn && !view.notices));
  assert.ok(expected.views[0].results.expansion[39].gamma_sim > 1.5);
  assert.deepEqual(await reportOf(context, start), expected);
}

test("Firefox gives Chromium's numbers in every view, fetches each file once, and runs in sandboxed frames", { timeout: TIMEOUT }, async (context) => {
  const firefox = optionalProgram(context, "firefox-esr", "firefox");
  if (!firefox) return;
  await assertMatchesChromium(context, (url) => {
    const home = temporaryHome();
    launch(context, firefox, ["--headless", "--no-remote", "--offline", "--profile", home, url], { HOME: home });
  });
});

test("WebKit gives Chromium's numbers in every view, fetches each file once, and runs in sandboxed frames", { timeout: TIMEOUT }, async (context) => {
  const driver = optionalProgram(context, "WebKitWebDriver");
  const screen = driver && optionalProgram(context, "Xvfb");
  if (!screen) return;
  await assertMatchesChromium(context, async (url) => {
    const [display] = await once(launch(context, screen, ["-displayfd", "1", "-screen", "0", "1280x900x24"]).stdout, "data");
    const spare = await serve();
    const { port } = new URL(spare.url);
    spare.close();
    launch(context, driver, [`--port=${port}`], { DISPLAY: `:${parseInt(display)}`, HOME: temporaryHome() });
    const post = (route, body) => fetch(`http://127.0.0.1:${port}/${route}`, { method: "POST", body: JSON.stringify(body) }).then((answer) => answer.json());
    let session;
    for (let tries = 0; !session && tries < 100; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 200));
      session = await post("session", { capabilities: {} }).catch(() => null);
    }
    assert.ok(session?.value.sessionId, `WebKit did not start: ${JSON.stringify(session)}`);
    await post(`session/${session.value.sessionId}/url`, { url });
  });
});
