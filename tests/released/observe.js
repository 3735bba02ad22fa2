// What a link promises, in a form that can be recorded from a release and compared with a later build.
// That build may add settings and members, improve theory and estimates, and count exactly for longer.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { FIXED } from "./fixed.js";

const read = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), "utf8"));

/** The releases' records as one. The first holds only links, and the last lists every earlier chart and CSV file. */
export function records() {
  const first = read("released");
  const later = ["released-2", "released-3", "released-4"].map(read);
  const merged = (part) => Object.assign({}, ...later.map((record) => record[part]));
  delete first.origin;
  return {
    views: later.at(-1).views,
    links: { ...first, ...merged("links") },
    spellings: merged("spellings"),
    addresses: merged("addresses"),
    calls: merged("calls"),
  };
}

/** The names, types and lengths in a JSON value. An array is described by its first item; null is a missing number. */
function shape(value) {
  if (value === null) return "number";
  if (typeof value !== "object") return typeof value;
  if (Array.isArray(value)) return value.length > 0 ? { length: value.length, each: shape(value[0]) } : { length: 0 };
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, shape(member)]));
}

/** A CSV cell, as the JSON holds it. */
function parseCell(cell) {
  if (cell === "") return null;
  return /^[a-z]/.test(cell) ? cell : Number(cell);
}

/** The header of a CSV file, whose rows must be the JSON's. */
function headerOf(csv, jsonRows, name) {
  const [header, ...lines] = csv.trimEnd().split("\n");
  const columns = header.split(",");
  const fromCsv = lines.map((line) => line.split(",").map(parseCell));
  const fromJson = jsonRows.map((row) => columns.map((column) => row[column]));
  assert.deepEqual(fromCsv, fromJson, `${name}.csv and the JSON differ`);
  return header;
}

/**
 * The record of one link.
 * @param save Gives the link's CSV file of a name, or with no name its JSON.
 * @param {string[]} csvNames
 * @param {object} released The release's record. Its masks hold a 1 for each row that was counted exactly.
 */
export async function observe(save, csvNames, released = {}) {
  const { settings, results, ...about } = JSON.parse(await save());
  const masks = {};
  function exactRows(maskName, rows, isExact) {
    masks[maskName] = released[maskName] ?? rows.map((row) => (isExact(row) ? "1" : "0")).join("");
    return rows.filter((_, index) => masks[maskName][index] === "1");
  }
  const fixed = FIXED[settings.view](results, exactRows);
  const csv = {};
  for (const name of csvNames) csv[name] = headerOf(await save(name), results[name], name);
  return { format: about.format, complete: about.complete, about: shape(about), settings, shape: shape(results), csv, ...masks, fixed };
}

const isObject = (value) => value !== null && typeof value === "object";

/** `found`, without the members that `expected` lacks. */
function withoutAdditions(found, expected) {
  if (!isObject(found) || !isObject(expected)) return found;
  return Object.fromEntries(Object.keys(expected).map((name) => [name, withoutAdditions(found[name], expected[name])]));
}

/** Checks that `found` has all that was released. It may have more. */
export function assertKept(found, released, what) {
  assert.deepEqual(withoutAdditions(found, released), released, what);
}

export async function assertAsReleased(save, released) {
  const found = await observe(save, Object.keys(released.csv), released);
  assertKept(found, released);
}
