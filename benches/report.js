// Prints figures beside their targets.

/** @param {string} name @param {number} value @param {string} unit @param {string} [verdict] */
export function row(name, value, unit, verdict = "") {
  console.log(`  ${name.padEnd(52)}${value.toFixed(1).padStart(8)} ${unit.padEnd(3)} ${verdict}`);
}

/** @param {boolean} met @param {string} target */
export function judge(met, target) {
  return `(target ${target}: ${met ? "met" : "MISSED"})`;
}

/** @param {string} name @param {number} time @param {number} baseline @param {number} least */
export function faster(name, time, baseline, least) {
  const ratio = baseline / time;
  row(name, time, "ms", `against ${baseline.toFixed(1)} ms: ${ratio.toFixed(2)}× faster ${judge(ratio >= least, `≥ ${least}`)}`);
}

/** @param {string} name @param {number} value @param {number} baseline @param {number} most @param {string} [unit] */
export function within(name, value, baseline, most, unit = "ms") {
  const ratio = value / baseline;
  row(name, value, unit, `against ${baseline.toFixed(1)} ${unit}: ${ratio.toFixed(2)}× ${judge(ratio <= most, `≤ ${most}`)}`);
}

/** @param {string} name @param {number} value @param {number} most @param {string} [unit] */
export function under(name, value, most, unit = "ms") {
  row(name, value, unit, judge(value <= most, `≤ ${most}`));
}

/** @param {number[]} values @param {number} share */
export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}
