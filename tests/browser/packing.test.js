// The wasm as text, which the one-file page and a page in a sandbox start from.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { DIST, builtFile, serve } from "./harness.js";
import { notices, open } from "./fixture.js";

const packedSite = new Function(`${builtFile("pkg/packed.js")}; return packedSite;`)();
const gzipped = Buffer.from(packedSite.wasm, "base64");
const oneFilePage = String(builtFile("dac-spectrum.html"));

test("the packed wasm unpacks to the site's, byte for byte, and the one-file page holds the same", () => {
  assert.ok(builtFile("pkg/dac_spectrum_bg.wasm").equals(gunzipSync(gzipped)));
  assert.ok(oneFilePage.includes(packedSite.wasm));
});

test("a page whose packed wasm is cut short says so, and what to do", async (context) => {
  const cutShort = gzipped.subarray(0, -100).toString("base64");
  const html = oneFilePage.replace(packedSite.wasm, cutShort);
  const host = await serve(DIST, (_, response) => Boolean(response.writeHead(200, { "content-type": "text/html" }).end(html)));
  context.after(host.close);
  const page = await open("", { url: host.url });
  assert.match(await notices(page), /file is incomplete.*Offline copy/);
});
