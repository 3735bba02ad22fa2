// The command does what the releases did. It shares its settings and results with the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { outcome, printed, reading, saver } from "./released/command.js";
import { assertAsReleased, assertKept, records } from "./released/observe.js";

const { views, links, spellings, addresses, calls } = records();

for (const [link, released] of Object.entries(links)) {
  test(`${link} gives what it gave in its release`, () => assertAsReleased(saver(link), released));
}

test("the links between them change every released key", () => {
  const all = Object.values(links).map(({ settings }) => settings);
  const keys = new Set(all.flatMap(Object.keys));
  assert.equal(keys.size, 31);
  for (const key of keys) assert.ok(new Set(all.filter((settings) => key in settings).map((settings) => settings[key])).size > 1, key);
});

test("every released spelling is read as it was", async () => {
  for (const [link, released] of Object.entries(spellings)) assertKept(await reading(link), released, link);
});

test("an address comes back in the JSON as it did", async () => {
  for (const [address, released] of Object.entries(addresses)) assert.equal(JSON.parse(await printed(address, "--json")).link, released);
});

test("every released chart is drawn under its name", async () => {
  for (const [view, { charts }] of Object.entries(views)) {
    for (const chart of charts) assert.match(await printed(`view=${view}&n=16&steps=2&codewords=2&cells=256&trials=1`, "--svg", chart), /^<svg[^]*<\/svg>\s*$/, chart);
  }
});

test("options and mistakes end with their released exit codes", async () => {
  for (const [call, released] of Object.entries(calls)) assert.deepEqual(await outcome(call.split(" ").filter(Boolean)), released, call);
});
