// The results of each view that never change, reduced to short texts for a record.
import { createHash } from "node:crypto";

/** Up to this step, every path's distance is counted, whatever the budget. */
const EXACT_DISTANCE_STEPS = 8;
/** The most characters that a record spells out. */
const LONGEST_SPELLED = 100;
/** Significant digits kept of a number. Sums may be added in another order, which moves only later ones. */
const DIGITS = 10;

/** Long text is kept as its length and hash. */
function brief(text) {
  if (text.length <= LONGEST_SPELLED) return text;
  const hash = createHash("sha256").update(text).digest("hex");
  return `${text.length} characters, sha256 ${hash.slice(0, 16)}`;
}

const rounded = (value) => (typeof value === "number" ? Number(value.toPrecision(DIGITS)) : value);

/** Some columns of a table, as one brief text. */
function cells(rows, ...columns) {
  const lines = rows.map((row) => columns.map((column) => rounded(row[column])).join());
  return brief(lines.join(" "));
}

function fixedInWhy(results) {
  return {
    totals: [results.picture_bits, results.sent_bits, results.copy_errors, results.decoded_errors].join(),
    blocks: cells(results.blocks, "index", "picture_bits", "sent_bits", "copy_errors", "decoded_errors", "paths_kept"),
    example: [results.message, results.copy, results.codeword, results.chosen].join(),
    candidates: cells(results.candidates, "path", "distance"),
    folds: cells(results.folds, "i", "gamma", "steepest_slope"),
    outcome: results.outcome,
  };
}

function fixedInSpectrum(results, exactRows) {
  const exactSteps = exactRows("exact", results.expansion, (row) => row.sim_exact === 1);
  const exactCodewords = exactRows("exactCodewords", results.codewords, (row) => row.exact === 1);
  return {
    rows: cells(results.expansion, "q", "i", "codewords"),
    counts: cells(exactSteps, "sim_exact", "gamma_sim", "log2_paths_sim"),
    bins: cells(results.spectrum, "q", "t", "u_low", "u_high"),
    places: cells(results.codewords, "q", "t", "index", "u"),
    paths: cells(exactCodewords, "exact", "paths"),
    limits: cells(results.limits, "q"),
    quality: cells(results.quality, "q", "i"),
    approximations: results.approximations.map((approximation) => approximation.name).join(),
  };
}

function fixedInTree(results, exactRows) {
  const exactSteps = exactRows("exact", results.tree, (row) => row.paths_exact !== null);
  return {
    source: brief(results.source),
    codeword: brief(results.codeword),
    selected_path: brief(results.selected_path),
    counts: cells(exactSteps, "i", "paths_exact"),
    positions: cells(results.tree, "i", "true_u_after", "selected_u_after"),
  };
}

function fixedInDecode(results) {
  const distanceColumns = ["q", "t", "d"];
  if (results.distance[0].t <= EXACT_DISTANCE_STEPS) distanceColumns.push("paths_sim");
  const runColumns = ["q", "p", "n", "codeword_bits"];
  const causeColumns = ["m", "tail", "metric", "seed", "trials", "pruned", "outscored", "unsure", "unsure_errors"];
  return {
    source: brief(results.source),
    side_information: brief(results.side_information),
    decoded: brief(results.decoded),
    unsure: results.unsure,
    decode: cells(results.decode, "i", "kept", "pruned", "true_rank", "true_distance"),
    attempts: cells(results.attempts, "m", "lost_at"),
    errors: cells(results.errors, ...runColumns, "trials", "frame_errors", "bit_errors"),
    causes: cells(results.limits, ...runColumns, ...causeColumns),
    distance: cells(results.distance, ...distanceColumns),
  };
}

function fixedInMap(results) {
  return { times: cells(results.map, "t") };
}

/** By view, a function of the JSON's `results` and of `exactRows`, which picks the rows that the release counted exactly. */
export const FIXED = { why: fixedInWhy, spectrum: fixedInSpectrum, tree: fixedInTree, decode: fixedInDecode, map: fixedInMap };
