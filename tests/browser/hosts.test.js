// The page under the security policies of docs/hosting.md, and in sandboxed frames.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { DIST, ROOT, serve, settled } from "./harness.js";
import { PLAIN, click, download, goTo, notices, open, site, text } from "./fixture.js";
import { watchWorkers } from "./probes.js";

const manual = readFileSync(path.join(ROOT, "docs/hosting.md"), "utf8");
const [SITE_POLICY, ONE_FILE_POLICY] = [...manual.matchAll(/```csp\n(.*?)\n```/gs)].map(([, policy]) => policy.replaceAll("\n", " "));
const SMALL = "q=sqrt2&t=2&steps=4&codewords=9";
const CSV = "[data-export=expansion]";

const watchViolations = `window.violations = [];
  addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective + " " + event.blockedURI));`;

/** Serves the site with a policy on every file, as a host would. */
async function serveUnder(context, policy) {
  const host = await serve(DIST, (_, response) => !response.setHeader("content-security-policy", policy));
  context.after(host.close);
  return host.url;
}

/** Opens a page of another origin that shows `url` in a sandbox. */
async function embed(context, flags, url = site.url) {
  const html = `<iframe sandbox="${flags}" src="${url}#${SMALL}" width="1200" height="760"></iframe>`;
  const host = await serve(DIST, (_, response) => Boolean(response.writeHead(200, { "content-type": "text/html" }).end(html)));
  context.after(host.close);
  const page = await open("", { ...PLAIN, url: host.url, before: watchWorkers, wait: false });
  const frame = page.frames()[1];
  await settled(frame);
  return { page, frame };
}

async function assertRuns(frame) {
  assert.equal(await notices(frame), "");
  assert.equal(await text(frame, "gamma"), "1.5000");
  assert.ok(await frame.evaluate(() => window.workerCounts.answered > 0), "workers did the jobs");
  assert.equal(await frame.evaluate(() => [...document.fonts].filter((font) => font.status === "loaded").length), 2);
}

for (const [file, policy] of [["index.html", SITE_POLICY], ["dac-spectrum.html", ONE_FILE_POLICY]]) {
  test(`${file} does everything under its documented policy, with no violation`, async (context) => {
    assert.match(policy, /^default-src 'none';/);
    const page = await open(SMALL, { ...PLAIN, url: (await serveUnder(context, policy)) + file, before: watchWorkers + watchViolations });
    await assertRuns(page);
    assert.match(String(await download(page, CSV)), /gamma_sim/);
    for (const view of ["tree", "decode&trials=2&n=64", "why"]) {
      await goTo(page, `view=${view}&${SMALL}&p=0.01`);
      assert.equal(await notices(page), "", view);
    }
    // This figure holds images, as the map's does, and is far quicker to make.
    assert.match(String(await download(page, "[data-chart=cameras] [data-command=svg]")), /<svg[^]*<image/);
    assert.equal((await download(page, "[data-chart=cameras] [data-command=png]")).toString("latin1", 1, 4), "PNG");
    assert.ok(await page.locator("#saved").isHidden());
    assert.deepEqual(await page.evaluate(() => window.violations), []);
  });
}

test("with scripts alone allowed, the page runs, and names what saving and printing need", async (context) => {
  const { frame } = await embed(context, "allow-scripts", await serveUnder(context, SITE_POLICY));
  await assertRuns(frame);
  await click(frame, CSV);
  assert.match(await frame.locator("#saved p").innerText(), /\.csv does not arrive.*allow-downloads/);
  await frame.locator("#saved summary").click();
  assert.match(await frame.locator("#saved textarea").inputValue(), /gamma_sim/);
  await click(frame, "[data-chart=gamma] [data-command=png]");
  await frame.waitForFunction(() => document.querySelector("#saved img:not([hidden])")?.naturalWidth > 0);
  await frame.locator("#saved button").click();
  assert.ok(await frame.locator("#saved").isHidden());
  await click(frame, "[data-command=print]");
  await frame.getByText("needs allow-modals").waitFor();
});

test("a sandboxed page has workers also where its host lets anyone fetch, as GitHub Pages does", async (context) => {
  const host = await serve(DIST, (_, response) => !response.setHeader("access-control-allow-origin", "*"));
  context.after(host.close);
  const { frame } = await embed(context, "allow-scripts", host.url);
  assert.ok(await frame.evaluate(() => window.workerCounts.answered > 0));
});

test("with downloads allowed too, the site and the one-file page save files", async (context) => {
  for (const file of ["", "dac-spectrum.html"]) {
    const { page, frame } = await embed(context, "allow-scripts allow-downloads", site.url + file);
    await assertRuns(frame);
    assert.match(String(await download(page, CSV, frame)), /gamma_sim/);
  }
});

test("a sandbox that keeps the origin but forbids downloads is named too", async (context) => {
  const { frame } = await embed(context, "allow-scripts allow-same-origin");
  await assertRuns(frame);
  await click(frame, CSV);
  assert.match(await frame.locator("#saved p").innerText(), /allow-downloads/);
});

test("if the packed script is missing, the sandbox is named as the cause", async (context) => {
  const host = await serve(DIST, (request, response) => request.url.endsWith("packed.js") && Boolean(response.writeHead(404).end()));
  context.after(host.close);
  const { frame } = await embed(context, "allow-scripts", host.url);
  assert.match(await notices(frame), /sandbox without allow-same-origin.*packed\.js/);
});
