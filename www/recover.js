// Brings back a page that a cache has kept after its files were replaced by a new build's.
// This is the one script whose name has no version, so it must work with the page of any build.
(() => {
  "use strict";

  const BUILD = /<meta name="dac-build" content="(\w+)">/;
  const MISSING =
    "Part of this page could not be loaded. The site may just have been updated: wait a few minutes, and reload. " +
    "If you host it, upload all of dist/ again.";

  const CUT_SHORT = "This file is incomplete. Download it again, from Share, then Offline copy, on the original page.";
  /** Only the one-file page has this script inline. */
  const isOneFile = !document.currentScript?.hasAttribute("src");
  /** @type {Promise<boolean> | undefined} */
  let attempt;

  /** @returns {Promise<boolean>} Whether the host has another build, which is now being loaded. */
  async function loadNewerBuild() {
    const ownBuild = document.querySelector("meta[name=dac-build]")?.getAttribute("content");
    if (!ownBuild) return false;
    // This request also replaces the page in the browser's cache.
    const response = await fetch(location.href, { cache: "reload" });
    const hostsBuild = BUILD.exec(await response.text())?.[1];
    // One try for each build, or two caches that disagree could send the page round for ever.
    const key = `dac-spectrum-left-${ownBuild}`;
    if (!hostsBuild || hostsBuild === ownBuild || sessionStorage.getItem(key)) return false;
    sessionStorage.setItem(key, "1");
    location.reload();
    return true;
  }

  function recover() {
    attempt ??= loadNewerBuild().catch(() => false);
    return attempt;
  }

  /** Says what to do, unless the page's own script has said something more exact. */
  function explain() {
    const alert = document.querySelector("[role=alert]") ?? document.body;
    if (alert === document.body || !alert.textContent) alert.textContent = isOneFile ? CUT_SHORT : MISSING;
  }

  /** A host may answer a missing file with its index page, so what counts is whether the files took effect. */
  async function checkArrival() {
    const root = document.documentElement;
    const hasScript = root.matches(".outlined, .started, .failed");
    const hasStyles = getComputedStyle(root).getPropertyValue("--page") !== "";
    if (!(hasScript && hasStyles) && !(await recover())) explain();
  }

  addEventListener("load", checkArrival);
  window.recoverPage = recover;
})();
