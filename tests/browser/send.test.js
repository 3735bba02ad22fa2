// The Send view, by real taps and pastes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { settled } from "./harness.js";
import { field, isWhollyInSight, notices, open, paste, redrawn, sharedLink, text } from "./fixture.js";

const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true, permissions: ["clipboard-read", "clipboard-write"] };
const MESSAGE = "0110100111010001011101001010110011100010110101110010100110111000";

async function tap(page, name, within = ".view") {
  await page.locator(within).getByRole("button", { name, exact: typeof name === "string" }).filter({ visible: true }).tap();
  await redrawn(page);
}

const answer = async (page) => (await page.locator("[data-bits=decoded] p:nth-child(2)").allTextContents()).join("").replaceAll("answer", "");

test("a link made on one phone decodes on another that never held the message", async () => {
  const sender = await open("codewords=4", PHONE);
  await tap(sender, "Send", "nav");
  const tops = await sender.locator("nav button").evaluateAll((tabs) => tabs.map((tab) => tab.offsetTop));
  assert.equal(new Set(tops).size, 1, "the tabs fit on one line");
  await paste(sender, "x", MESSAGE);
  await tap(sender, /^Bit 2:/);
  assert.match(await text(sender, "about-copy"), /^Your copy has \d wrong bit/);
  assert.equal(await text(sender, "onlooker"), "The answer is the sender’s message.");
  await tap(sender, "Copy a link for the receiver");
  const link = await sender.evaluate(() => navigator.clipboard.readText());
  assert.ok(!link.includes(MESSAGE) && !/[#&](x|seed)=/.test(link), link);

  const receiver = await open(link.split("#")[1], PHONE);
  assert.ok(!(await receiver.getByRole("heading", { name: "Sender" }).isVisible()));
  assert.equal(await answer(receiver), "");
  await tap(receiver, "Decode");
  assert.equal(await answer(receiver), MESSAGE);
  assert.ok(await isWhollyInSight(receiver, "[data-text=received-verdict]"));
  assert.match(await receiver.locator("[data-chart=candidates] canvas").getAttribute("aria-label"), /One message fits best/);
});

test("a pasted codeword asks for its copy, names a wrong length, and stays", async () => {
  const page = await open("view=send&q=0.7&tail=0", PHONE);
  await paste(page, "received", "011101");
  assert.match(await text(page, "received-verdict"), /needs the copy y/);
  await paste(page, "y", "01111001");
  assert.match(await text(page, "received-verdict"), /this code sends 5.*sent=6/);
  assert.equal(await field(page, "received").inputValue(), "011101");
  await paste(page, "received", "0 1 1 1 0");
  await tap(page, "Decode");
  assert.equal(await answer(page), "01011001");
  assert.equal(await notices(page), "");
  await tap(page, "Be the sender");
  assert.doesNotMatch(await sharedLink(page), /received/);
  await page.goBack();
  await settled(page);
  assert.match(await sharedLink(page), /received=01110/);
});

test("without a clipboard the receiver's link is shown selected, until it is out of date", async () => {
  const page = await open(`view=send&x=${MESSAGE}`, { ...PHONE, before: () => delete Navigator.prototype.clipboard });
  await tap(page, "Copy a link for the receiver");
  const selected = await page.evaluate(() => String(getSelection()));
  assert.ok(selected.includes("received=") && !selected.includes("&x="), selected);
  await tap(page, "Another message");
  assert.ok(await page.locator("#receiver-link").isHidden());
});

test("a wide search shows its progress, and says when it is unsure", async () => {
  const page = await open("view=send&n=256&p=0.2");
  await field(page, "m").fill("auto");
  const progress = page.waitForFunction(() => !document.querySelector(".progress").hidden);
  await field(page, "m").press("Enter");
  await progress;
  await settled(page);
  assert.match(await text(page, "received-verdict"), /^Unsure/);
});
