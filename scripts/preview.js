// Makes www/preview.png from the built page. Other sites show it beside a link to the page.
// Usage: ./build.sh && node scripts/preview.js
import path from "node:path";
import { ROOT, launchChromium, serve, settled } from "../tests/browser/harness.js";

const [site, browser] = [await serve(), await launchChromium()];
const page = await browser.newPage({ viewport: { width: 1200, height: 630 } });
await page.goto(`${site.url}#t=2`);
await settled(page);
await page.screenshot({ path: path.join(ROOT, "www/preview.png") });
await browser.close();
site.close();
