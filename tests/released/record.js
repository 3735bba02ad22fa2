// Prints the record of a release, from that release's own command. A record is never made again.
// The lists below are of what the latest release added. Earlier records hold their own inputs as keys.
// Usage: DAC_COMMAND=PATH node tests/released/record.js COMMIT > tests/data/NAME.json
import { linkInJson, outcome, printed, reading, saver } from "./command.js";
import { observe } from "./observe.js";

const CHEAP = "cells=1000&codewords=40";
const TINY = "n=16&steps=2&codewords=2&cells=256&trials=1";

const LINKS = [
  "#scene=flat&shape=09190&q=0.8",
  "#scene=cost&m=16384&block=2&n=2048",
  "#present=1&scene=flat&shape=90&q=golden&m=16",
  `#q=0.9&steps=6&n=64&compare=0.6&${CHEAP}`,
  `#bias=0.05&steps=8&t=3&n=100&${CHEAP}`,
];

/** Bits as they are saved or printed. Each is 0110. */
const PASTES = [
  "a,b,c,d\n0,1,1,0", "Bit 1\tBit 2\tBit 3\tBit 4\r\n0\t1\t1\t0\r\n", ",a,b,c,d\n0,0,1,1,0", "Run 1\n0\n1\n1\n0",
  "2024 data\n0\n1\n1\n0", "Trial 12, left camera\n0110", "Source bits for run 3\n\n0 1 1 0", "# seed 1, 0 flips\n0 1 1 0",
  "# saved by a script\n# x\n0\n1\n1\n0\n", "## My bits\n0110", "My bits\nx\n0\n1\n1\n0", "```python\n[0, 1, 1, 0]\n```\n",
  "0,1,1,0,", "0, 1,\n\t1, 0,\n", "0\n\n1\n\n1\n\n0",
];

const SPELLINGS = ["view=why&shape=1 2 3", "view=why&scene=FLAT", ...PASTES.map((paste) => `x=${encodeURIComponent(paste)}`)];

/** Links that a figure has broken between its keys. */
const ADDRESSES = ["https://example.org/dac/#\nview=tree&\nn=64&\r\nq=0.8"];

const ACCEPTED_OPTIONS = ["--csv quality", "--save quality.csv --save expansion.csv", "view=why --save flat.svg", "view=tree x="];

const REFUSED_OPTIONS = ["view=why shape=000", "view=why shape=5", "view=tree x=0,1,,0", "view=tree --csv quality"];

/** Each view's charts and CSV files, as `--help` lists them. */
async function listedViews() {
  const help = await printed("--help");
  const views = {};
  for (const [, view, charts, csv] of help.matchAll(/^ {2}(\w+) +--svg (.+)\n +--csv (.+)/gm)) {
    views[view] = { charts: charts.split(", "), csv: csv.split(", ") };
  }
  return views;
}

const views = await listedViews();
const base = await reading("");

async function recordLink(link) {
  const save = saver(link);
  const { settings } = JSON.parse(await save());
  const record = await observe(save, views[settings.view].csv);
  // A later build may warn of more, so of these lists only the presence is kept.
  record.about.caveats = {};
  if (settings.view === "spectrum") {
    record.shape.disagreements = {};
    record.shape.degenerate.each.steps = {};
  }
  return record;
}

async function recordCall(call) {
  const record = await outcome(call);
  // Unless the call sets a height, a figure's follows the wording of its caption.
  const setsHeight = /--size [\d.]+x/.test(call);
  if (!setsHeight) delete record.heights;
  return record;
}

/** The text of an object with one member on each line. */
async function objectText(keys, valueOf) {
  const members = [];
  for (const key of keys) members.push(`${JSON.stringify(key)}: ${JSON.stringify(await valueOf(key))}`);
  return `{\n${members.join(",\n")}\n}`;
}

const calls = [...ACCEPTED_OPTIONS, ...REFUSED_OPTIONS].map((options) => `${TINY} ${options}`);

console.log(`{
"origin": "Recorded by tests/released/record.js from the command built at commit ${process.argv[2]}.",
"views": ${await objectText(Object.keys(views), (view) => views[view])},
"links": ${await objectText(LINKS, recordLink)},
"spellings": ${await objectText(SPELLINGS, (link) => reading(link, base))},
"addresses": ${await objectText(ADDRESSES, linkInJson)},
"calls": ${await objectText(calls, recordCall)}
}`);
