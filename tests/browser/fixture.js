// What every Chromium test file starts with: a server, a browser, and pages that must not throw.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, afterEach } from "node:test";
import { launchChromium, serve, settled } from "./harness.js";

export const site = await serve();
const browser = await launchChromium();
const errors = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(errors.splice(0), []);
});

after(async () => {
  await browser.close();
  site.close();
});

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** Opens a link. `before` runs in the page first; the other options are Playwright's. */
export async function open(link = "", { url = site.url, before, wait = true, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  if (before) await page.addInitScript(before);
  await page.goto(`${url}#${link}`);
  if (wait) await settled(page);
  return page;
}

/** Edits the address, as a reader would. */
export async function goTo(page, link) {
  await page.evaluate((link) => new Promise((resolve) => {
    addEventListener("hashchange", resolve, { once: true });
    location.hash = link;
  }), link);
  await settled(page);
}

export async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.locator(selector).filter({ visible: true }).first().click()]);
  return readFile(await file.path());
}

export async function csvText(page, name) {
  return String(await download(page, `[data-export=${name}]`));
}

/** Rows as objects. An empty cell is null. */
export async function csv(page, name) {
  const [header, ...rows] = (await csvText(page, name)).trimEnd().split("\n").map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index] === "" ? null : Number(row[index])])));
}

export const text = (page, name) => page.locator(`[data-text=${name}]`).first().textContent();
export const notices = (page) => page.getByRole("alert").textContent();
export const field = (page, key) => page.locator(`:is(input[type=text], textarea)[data-key=${key}]`).filter({ visible: true });
export const canvas = (page, chart) => page.locator(`[data-chart=${chart}] canvas`);
export const picture = (page, chart) => canvas(page, chart).evaluate((element) => element.toDataURL());
export const sharedLink = async (page) => new URL(await page.locator("#share-link").inputValue()).hash;

export async function type(page, key, value) {
  await field(page, key).fill(value);
  await field(page, key).press("Enter");
  await settled(page);
}

export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  await settled(page);
}

export function near(found, expected, tolerance, what = "") {
  assert.ok(Math.abs(found - expected) <= tolerance, `${what} ${found} is not within ${tolerance} of ${expected}`);
}
