// What a link promises, in a form that can be recorded from a release and compared with a later build.
// That build may add settings and members, improve theory and estimates, and count exactly for longer.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const read = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url), "utf8"));

/** The second release's record, and what both releases gave for each link. */
export function records() {
  const [first, second] = [read("released"), read("released-2")];
  delete first.origin;
  return { ...second, links: { ...first, ...second.links } };
}

/** So early, every path's distance is counted, whatever the budget. */
const EXACT_DISTANCE_STEPS = 8;
const LONGEST_SPELLED = 100;

/** Long text is kept as its length and hash. */
function brief(text) {
  if (text.length <= LONGEST_SPELLED) return text;
  return `${text.length} characters, sha256 ${createHash("sha256").update(text).digest("hex").slice(0, 16)}`;
}

/** Sums may be added in another order, which moves only the last digits. */
const rounded = (value) => (typeof value === "number" ? Number(value.toPrecision(10)) : value);
const cells = (rows, ...columns) => brief(rows.map((row) => columns.map((column) => rounded(row[column])).join()).join(" "));

/** The names, types and lengths in a JSON value. An array is described by its first item; null is a missing number. */
function shape(value) {
  if (Array.isArray(value)) return value.length ? { length: value.length, each: shape(value[0]) } : { length: 0 };
  if (value === null || typeof value !== "object") return value === null ? "number" : typeof value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, shape(member)]));
}

/** The results that never change, by view. `exactRows` picks the rows that the release counted exactly. */
const FIXED = {
  why: ({ blocks, picture_bits, sent_bits, copy_errors, decoded_errors }) => ({
    totals: [picture_bits, sent_bits, copy_errors, decoded_errors].join(),
    blocks: cells(blocks, "index", "picture_bits", "sent_bits", "copy_errors", "decoded_errors", "paths_kept"),
  }),
  spectrum: ({ expansion, spectrum, codewords, limits, approximations }, exactRows) => ({
    rows: cells(expansion, "q", "i", "codewords"),
    counts: cells(exactRows("exact", expansion, (row) => row.sim_exact === 1), "sim_exact", "gamma_sim", "log2_paths_sim"),
    bins: cells(spectrum, "q", "t", "u_low", "u_high"),
    places: cells(codewords, "q", "t", "index", "u"),
    paths: cells(exactRows("exactCodewords", codewords, (row) => row.exact === 1), "exact", "paths"),
    limits: cells(limits, "q"),
    approximations: approximations.map(({ name }) => name).join(),
  }),
  tree: ({ tree, source, codeword, selected_path }, exactRows) => ({
    source: brief(source),
    codeword: brief(codeword),
    selected_path: brief(selected_path),
    counts: cells(exactRows("exact", tree, (row) => row.paths_exact !== null), "i", "paths_exact"),
    positions: cells(tree, "i", "true_u_after", "selected_u_after"),
  }),
  decode: ({ distance, errors, limits, decode, attempts, source, side_information, decoded, unsure }) => ({
    source: brief(source),
    side_information: brief(side_information),
    decoded: brief(decoded),
    unsure,
    decode: cells(decode, "i", "kept", "pruned", "true_rank", "true_distance"),
    attempts: cells(attempts, "m", "lost_at"),
    errors: cells(errors, "q", "p", "n", "codeword_bits", "trials", "frame_errors", "bit_errors"),
    causes: cells(limits, "q", "p", "n", "codeword_bits", "m", "tail", "metric", "seed", "trials", "pruned", "outscored", "unsure", "unsure_errors"),
    distance: cells(distance, "q", "t", "d", ...(distance[0].t <= EXACT_DISTANCE_STEPS ? ["paths_sim"] : [])),
  }),
  map: ({ map }) => ({ times: cells(map, "t") }),
};

/** The header of a CSV file, whose rows must be the JSON's. */
function headerOf(csv, records, name) {
  const [header, ...rows] = csv.trimEnd().split("\n");
  const columns = header.split(",");
  const parsed = rows.map((row) => row.split(",").map((cell) => (cell === "" ? null : /^[a-z]/.test(cell) ? cell : Number(cell))));
  assert.deepEqual(parsed, records.map((record) => columns.map((column) => record[column])), `${name}.csv and the JSON differ`);
  return header;
}

/**
 * @param save Gives the link's CSV file of a name, or with no name its JSON.
 * @param {string[]} csvNames
 * @param {object} released The release's record. Its masks hold a 1 for each row that was counted exactly.
 */
export async function observe(save, csvNames, released = {}) {
  const { settings, results, ...about } = JSON.parse(await save());
  const [masks, csv] = [{}, {}];
  const fixed = FIXED[settings.view](results, (mask, rows, isExact) => {
    masks[mask] = released[mask] ?? rows.map((row) => Number(isExact(row))).join("");
    return rows.filter((_, index) => masks[mask][index] === "1");
  });
  for (const name of csvNames) csv[name] = headerOf(await save(name), results[name], name);
  return { format: about.format, complete: about.complete, about: shape(about), settings, shape: shape(results), csv, ...masks, fixed };
}

/** `found`, without the members that `expected` lacks. */
function withoutAdditions(found, expected) {
  if ([found, expected].some((value) => value === null || typeof value !== "object")) return found;
  return Object.fromEntries(Object.keys(expected).map((name) => [name, withoutAdditions(found[name], expected[name])]));
}

export function assertKept(found, released, what) {
  assert.deepEqual(withoutAdditions(found, released), released, what);
}

export async function assertAsReleased(save, released) {
  assertKept(await observe(save, Object.keys(released.csv), released), released);
}
