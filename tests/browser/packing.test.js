// The page's own unpacker, against a compressor that shares no code with it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { DIST } from "./harness.js";

const read = (name) => readFileSync(path.join(DIST, name));
const [unpackLzma, packedSite] = new Function(`${read("pkg/packed.js")}; return [unpackLzma, packedSite];`)();
const packed = Buffer.from(packedSite.wasm, "base64");

test("the packed wasm unpacks to the site's, byte for byte, and the one-file page holds the same", () => {
  assert.ok(read("pkg/dac_spectrum_bg.wasm").equals(Buffer.from(unpackLzma(packed))));
  assert.ok(read("dac-spectrum.html").includes(packedSite.wasm));
});

test("packed wasm that is cut short is refused", () => {
  for (const length of [18, 1000, packed.length - 100]) assert.throws(() => unpackLzma(packed.subarray(0, length)), /cut short/);
});
