import assert from "node:assert/strict";
import { test } from "node:test";
import { field, goTo, notices, open, press, sharedLink, site, text, type } from "./fixture.js";

test("a bad link value is named as text, and the rest applies", async () => {
  const page = await open("q=<img src=x>&amp;t=5&amp;codewords=1 000.");
  assert.match(await notices(page), /^q = “<img src=x>” is not a number\. Allowed: 0\.5 to 0\.99/);
  assert.equal(await page.locator("[role=alert] img").count(), 0);
  assert.equal(await sharedLink(page), "#q=0.7&t=5&codewords=1000");
  await goTo(page, "q=2/3&codewords=10");
  assert.deepEqual([await notices(page), await text(page, "q")], ["", "0.666667"]);
});

test("a link that looks cut or has a misspelt key is applied, and the page says so", async () => {
  const page = await open("codewords=10&trails=500&seed=12...");
  assert.match(await notices(page), /looks cut short[^]*“trails” is not a key.*Did you mean trials\?/);
  assert.equal(await sharedLink(page), "#q=0.7&codewords=10&seed=12");
  await goTo(page, "codewords=10&utm_source=mail");
  assert.equal(await notices(page), "");
});

test("fields take ordinary spellings, and keep their last good value", async () => {
  const page = await open("codewords=100");
  await type(page, "q", " 0,8 ");
  await type(page, "q", "1.2");
  assert.match(await notices(page), /q = “1\.2” is out of range/);
  assert.equal(await field(page, "q").inputValue(), "0.800");
  await type(page, "q", "1/√2");
  await type(page, "t", "4e1");
  assert.deepEqual([await notices(page), await sharedLink(page)], ["", "#q=sqrt2&steps=40&t=40&codewords=100"]);
  await field(page, "t").press("Home");
  assert.equal(await page.locator("#t").inputValue(), "40");
});

test("controls rewrite the address without adding history, and a query string is read", async () => {
  const page = await open("", { url: `${site.url}?q=0.6&codewords=100&lang=en` });
  const entries = await page.evaluate(() => history.length);
  for (const q of ["0.61", "0.62", "0.63"]) await page.locator("#q").fill(q);
  await page.waitForURL(`${site.url}?lang=en#q=0.63&codewords=100`);
  assert.equal(await page.evaluate(() => history.length), entries);
});

test("typed bits stay in their field, right or wrong", async () => {
  const page = await open("view=decode&codewords=50&trials=5");
  await type(page, "x", "0110 1O01");
  assert.match(await notices(page), /“O” at position 7/);
  assert.equal(await field(page, "x").inputValue(), "0110 1O01");
  await type(page, "x", "0b0110 1001");
  await type(page, "y", "0110,1");
  assert.match(await notices(page), /x has 8 bits, but the copy y has 5/);
  assert.deepEqual([await field(page, "x").inputValue(), await field(page, "y").inputValue()], ["0b0110 1001", "0110,1"]);
  await type(page, "y", "0110 1001");
  assert.equal(await notices(page), "");
  await press(page, "Tree");
  assert.equal(await field(page, "x").inputValue(), "01101001");
});

test("what is too large is refused", async () => {
  const page = await open("view=decode&n=4096&m=65536&trials=1&codewords=10");
  assert.match(await notices(page), /m = “65536” needs too much memory.*16,777,216/);
  await goTo(page, `q=0.9&x=${"01".repeat(500_000)}`);
  assert.match(await notices(page), /too long: it has 1,000,009 characters/);
});
