// Prints the record of a release, from that release's own command. A record is never made again.
// Usage: DAC_COMMAND=PATH node tests/released/record.js COMMIT > tests/data/NAME.json
import { outcome, printed, reading, saver } from "./command.js";
import { observe } from "./observe.js";

const CHEAP = "cells=1000&codewords=40";
const DECODE = `view=decode&${CHEAP}&trials=12`;
const TINY = "n=16&steps=2&codewords=2&cells=256&trials=1";

const LINKS = [
  "#view=why",
  "#view=why&q=0.62&p=0.02&seed=5&bits=20&place=0.8&tour=why",
  `#q=0.75&t=9&stage=stack&u=0.25_0.5&magnify=1&paper=1&steps=12&seed=3&${CHEAP}`,
  `#q=pisot1.7549&t=14&stage=split&steps=14&compare=pisot1.9960_0.9&${CHEAP}`,
  `#q=0.9&t=40&steps=40&stage=shrink&n=128&bits=14&${CHEAP}`,
  "#q=0.66&t=4&steps=4&stage=stretch&cells=256&codewords=1200",
  "#view=tree&block=9999999&seed=4294967295&t=12&cells=1000",
  "#view=tree&block=7&q=0.8&n=40&t=20&path=101&cells=1000",
  `#${DECODE}&block=3&n=128&t=5&p=0.09&m=32`,
  `#${DECODE}&n=24&t=3`,
  `#${DECODE}&m=auto&n=128&p=0.09&block=2&t=4`,
  `#${DECODE}&m=auto&n=64&sweep=1&metric=spectrum&q=0.72&seed=11`,
  `#${DECODE}&metric=spectrum&n=256&m=256&p=0.1&seed=2&t=2`,
  `#${DECODE}&metric=spectrum&n=200&m=37&q=golden&p=0.16&tail=0&bits=10&t=2`,
  "#view=map&q=golden&steps=3&t=2&tour=map",
];

const SPELLINGS = [
  "q=1/phi", "q=2^-0.5", "q=2**-0.4", "q=(sqrt(5)-1)/2", "q=1/cbrt(2)", "q=pi/4", "q=0.5%2B0.25", "q=0。9", "q=０．８", "q=“0.6”", "q=q = 0.65",
  "q=PISOT1.7549", "alpha=log2(3)-1", "p=6%", "p=2*√2/100", "codewords=20 000", "codewords=2^10", "block=1e3", "m=AUTO",
  "compare=0.6\\_0.8\\&seed=4", "seed=4*", "seed=4_", "seed=4。",
  "x=[1] 0 1 1 0", "x=c(0L, 1L, 1L)", "x=b'0110'", "x=Out[1]: (1, 0, 1)", "x=array([0, 1, 1], dtype=uint8)", "x=[1. 0. 1.]", "x=[np.int64(1), np.int64(0)]",
  "x=1.000e%2B00 0.000e%2B00", "x=tensor([0, 1], device='cuda:0')", "x=[True, False, True]", "x=ans =%0A 1 0 0 1", "x=3-element BitVector:%0A 1%0A 0%0A 1",
  "x=0 1%0A1 1%0A2 0%0Adtype: int64", "x=bits%0A1,00%0A0,00%0A1,00",
];

const ADDRESSES = ["q=0.8", "?q=0.8", "dac-spectrum.html#q=0.8", "<https://example.org/a%20b/#q=0.8>", "https://example.org/?q=0.6&l=en#seed=2"];

const CALLS = [
  ["--help"], ["-h"], ["--version"], ["-V"], [TINY], [`${TINY}&unknown=1`], [TINY, "--threads", "3"], [TINY, "--threads=1", "--csv=expansion"],
  [TINY, "--out", "out"], ["--json", "--out", "out", TINY], [TINY, "--svg", "gamma", "--out", "out"],
  ["#q=2", "--out", "out"], ["#codewords=10.000"], ["#x=012"], ["#view=decode&x=0110&y=01"], ["#n=4096&m=65536"], ["#u=0.5_0.5"], ["#stage=none"], ["expansion"],
  [TINY, "--csv", "errors"], [TINY, "--csv", "none"], [TINY, "--svg", "tree"], [TINY, "--out", "missing/out"], [TINY, "--out", "."],
  [], [TINY, "--none"], [TINY, "--csv"], [TINY, "--json", "--csv", "expansion"], [TINY, "--threads", "0"], [TINY, "--threads", "1025"],
];

const listed = (await printed("--help")).matchAll(/^ {2}(\w+) +--svg (.+)(?:\n +--csv (.+))?/gm);
const views = Object.fromEntries([...listed].map(([, view, charts, csv]) => [view, { charts: charts.split(", "), csv: csv?.split(", ") ?? [] }]));
const base = await reading("");

/** An object with one member on each line. */
async function lines(keys, value) {
  const members = [];
  for (const key of keys) members.push(`${JSON.stringify(key)}: ${JSON.stringify(await value(key))}`);
  return `{\n${members.join(",\n")}\n}`;
}

console.log(`{
"origin": "Recorded by tests/released/record.js from the command built at commit ${process.argv[2]}.",
"views": ${await lines(Object.keys(views), (view) => views[view])},
"links": ${await lines(LINKS, (link) => observe(saver(link), views[/view=(\w+)/.exec(link)?.[1] ?? "spectrum"].csv))},
"spellings": ${await lines(SPELLINGS, (link) => reading(link, base))},
"addresses": ${await lines(ADDRESSES.map((address) => address.replace(/>?$/, `&${TINY}$&`)), async (address) => JSON.parse(await printed(address, "--json")).link)},
"calls": ${await lines(CALLS.map((options) => options.join(" ")), (call) => outcome(call.split(" ").filter(Boolean)))}
}`);
