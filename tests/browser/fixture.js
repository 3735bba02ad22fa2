// What every Chromium test file starts with: a server, a browser, and pages that must not throw.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, afterEach } from "node:test";
import { launchChromium, serve, settled } from "./harness.js";

export const site = await serve();
// The shell has no windows of its own to draw, which halves the cost of opening a page.
const browser = await launchChromium("chromium-headless-shell");
const errors = [];
const DESKTOP = { width: 1440, height: 900 };
let sharedPage;

afterEach(async () => {
  await Promise.all(browser.contexts().filter((context) => context !== sharedPage?.context()).map((context) => context.close()));
  assert.deepEqual(errors.splice(0), []);
});

after(async () => {
  await browser.close();
  site.close();
});

/** For tests that do not look at the charts: a quarter of the pixels, and no frames of easing. */
export const PLAIN = { deviceScaleFactor: 0.5, reducedMotion: "reduce" };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

/** Opens a link. `before` runs in the page first; the other options are Playwright's. */
export async function open(link = "", { url = site.url, before, wait = true, ...options } = {}) {
  const context = await browser.newContext({ viewport: DESKTOP, ...options });
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  if (before) await page.addInitScript(before);
  await page.goto(`${url}#${link}`);
  if (wait) await settled(page);
  return page;
}

/** Opens a link in the page that a file's tests share, which saves starting one. They must leave it tidy. */
export async function visit(link, viewport = DESKTOP) {
  sharedPage ??= await open("steps=2&codewords=1&cells=256");
  await sharedPage.setViewportSize(viewport);
  await goTo(sharedPage, link);
  await sharedPage.evaluate(() => (document.activeElement.blur(), scrollTo(0, 0)));
  return sharedPage;
}

/** Waits until a change that only a frame notices, such as a resize, has been drawn. */
export async function redrawn(page) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)))));
  await settled(page);
}

/** Edits the address, as a reader would. */
export async function goTo(page, link) {
  await page.evaluate((link) => new Promise((resolve) => {
    if (location.hash === `#${link}`) return resolve();
    addEventListener("hashchange", resolve, { once: true });
    location.hash = link;
  }), link);
  await settled(page);
}

/** A scripted click in a page or a frame, which also reaches a button in a closed menu. */
export const click = (frame, selector) => frame.locator(selector).first().evaluate((element) => element.click());

export async function downloadFile(page, selector, frame = page) {
  const [file] = await Promise.all([page.waitForEvent("download"), click(frame, selector)]);
  // Chromium drops downloads that follow each other faster than ten a second.
  await page.waitForTimeout(110);
  return file;
}

export const download = async (page, selector, frame) => readFile(await (await downloadFile(page, selector, frame)).path());
export const downloadText = async (page, selector) => String(await download(page, selector));
export const results = async (page) => JSON.parse(await download(page, "[data-command=json]")).results;

export const csvText = (page, name) => downloadText(page, `[data-export=${name}]`);

/** Rows as objects. An empty cell is null. */
export async function csv(page, name) {
  const [header, ...rows] = (await csvText(page, name)).trimEnd().split("\n").map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index] === "" ? null : Number(row[index])])));
}

export const text = (page, name) => page.locator(`[data-text=${name}]`).first().textContent();
export const notices = (page) => page.getByRole("alert").textContent();
export const field = (page, key) => page.locator(`:is(input[type=text], textarea)[data-key=${key}]`).filter({ visible: true });
export const canvas = (page, chart) => page.locator(`[data-chart=${chart}] canvas`);
export const title = (page, chart) => page.locator(`[data-chart=${chart}] h2`).textContent();
export const picture = (page, chart) => canvas(page, chart).evaluate((element) => element.toDataURL());
export const sharedLink = async (page) => new URL(await page.locator("#share-link").inputValue()).hash;

export async function type(page, key, value) {
  await field(page, key).fill(value);
  await field(page, key).press("Enter");
  await settled(page);
}

/** Taps a field and pastes over its text, through the browser's clipboard. */
export async function paste(page, key, value) {
  await page.context().grantPermissions(["clipboard-write"]);
  await field(page, key).evaluate((element) => element.scrollIntoView({ block: "center" }));
  await field(page, key).click();
  await page.evaluate((value) => navigator.clipboard.writeText(value), value);
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.press("ControlOrMeta+V");
  await redrawn(page);
}

export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).first().click();
  await settled(page);
}

/** Picks an item of a figure's menu, as a reader would. */
export async function choose(page, chart, name) {
  await page.locator(`[data-chart=${chart}] summary`).click();
  await page.locator(`[data-chart=${chart}] .menu-items`).getByText(name, { exact: true }).click();
  await redrawn(page);
}

/** Whether all of an element is in the window, with nothing over its top or bottom edge. */
export function isWhollyInSight(page, selector) {
  return page.locator(selector).filter({ visible: true }).first().evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const isOwn = (y) => element.parentElement.contains(document.elementFromPoint((left + right) / 2, y));
    return left >= 0 && right <= innerWidth && isOwn(top + 1) && isOwn(bottom - 1);
  });
}

export function near(found, expected, tolerance, what = "") {
  assert.ok(Math.abs(found - expected) <= tolerance, `${what} ${found} is not within ${tolerance} of ${expected}`);
}
