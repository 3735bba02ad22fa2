// The command does what the releases did. It shares its settings and results with the page.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { linkInJson, outcome, printed, reading, saver } from "./released/command.js";
import { assertAsReleased, assertKept, records } from "./released/observe.js";

/** How many link keys the releases have between them. */
const RELEASED_KEYS = 41;
const TINY = "n=16&steps=2&codewords=2&cells=256&trials=1";

const { views, links, spellings, addresses, calls } = records();

test("the links between them change every released key", () => {
  const allSettings = Object.values(links).map((link) => link.settings);
  const keys = new Set(allSettings.flatMap(Object.keys));
  assert.equal(keys.size, RELEASED_KEYS);
  for (const key of keys) {
    const values = allSettings.filter((settings) => key in settings).map((settings) => settings[key]);
    assert.ok(new Set(values).size > 1, key);
  }
});

// Most runs keep only one core busy.
describe("the command", { concurrency: 2 }, () => {
  for (const [link, released] of Object.entries(links)) {
    test(`${link} gives what it gave in its release`, () => assertAsReleased(saver(link), released));
  }

  test("every released chart is drawn under its name", async () => {
    for (const [view, { charts }] of Object.entries(views)) {
      for (const chart of charts) {
        assert.match(await printed(`view=${view}&${TINY}`, "--svg", chart), /^<svg[^]*<\/svg>\s*$/, chart);
      }
    }
  });

  test("every released spelling is read as it was", async () => {
    for (const [link, released] of Object.entries(spellings)) assertKept(await reading(link), released, link);
  });

  test("an address, and keys set over it, come back in the JSON as they did", async () => {
    for (const [call, released] of Object.entries(addresses)) assert.equal(await linkInJson(call), released);
  });

  test("options and mistakes end with their released exit codes and files", async () => {
    for (const [call, released] of Object.entries(calls)) assertKept(await outcome(call), released, call);
  });
});
