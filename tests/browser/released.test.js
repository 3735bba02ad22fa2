// The page does what the releases did. ../released.test.js runs every recorded link through the command,
// so here are only one for each view that is quick, and those that the browser itself helps to read.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAsReleased, records } from "../released/observe.js";
import { downloadText, notices, open, site, visit } from "./fixture.js";

const { views, links } = records();
const CHOSEN = /^\?|&amp;|%26|^#tour=4|tour=why|magnify=1|block=7|m=auto&n=128/;

for (const [link, released] of Object.entries(links).filter(([link]) => CHOSEN.test(link))) {
  test(`${link} opens as it did in its release`, async () => {
    const [query, fragment] = link.split("#");
    const page = await (query ? open(fragment, { url: site.url + query }) : visit(fragment));
    assert.equal(await notices(page), "");
    await assertAsReleased((name) => downloadText(page, name ? `[data-export=${name}]` : "[data-command=json]"), released);
  });
}

test("every released chart and CSV file keeps its hooks", async () => {
  const page = await visit("steps=2&codewords=1&cells=256");
  for (const { charts, csv } of Object.values(views)) {
    const parts = charts.flatMap((chart) => ["canvas", "[data-command=svg]", "[data-command=expand]"].map((part) => `[data-chart=${chart}] ${part}`));
    for (const hook of [...parts, ...csv.map((name) => `[data-export=${name}]`)]) assert.ok(await page.locator(hook).count(), hook);
  }
});
