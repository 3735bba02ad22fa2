// Loads the wasm and starts the page, or says why it cannot. It serves both the site and the
// one-file page, where the wasm and the worker are inline.
(() => {
  "use strict";

  /** A module of one SIMD instruction, which only a browser with wasm SIMD accepts. */
  const SIMD_PROBE = Uint8Array.of(
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
  );
  const WASM = "pkg/dac_spectrum_bg.wasm";
  const WORKER = "www/worker.js";
  const PACKED = "pkg/packed.js";
  const GET_A_COPY = "Open the original page, and choose Share, then Offline copy.";
  const CUT_SHORT = `This file is incomplete, as after a download that was cut short. ${GET_A_COPY}`;
  /** How long the first chart waits for the fonts, in milliseconds. */
  const FONT_PATIENCE = 1500;
  /** A program that has arrived by this time, in milliseconds, needs no progress bar. */
  const QUICK_LOAD = 500;
  /** A sandbox without allow-same-origin makes the page a stranger to its own host. */
  const isSandboxed = self.origin === "null";

  /** Only the one-file page has this script inline. */
  const isOneFile = !document.currentScript?.hasAttribute("src");
  const root = document.documentElement;
  /** A browser's own Save keeps the page as it stood, with charts that are no longer alive. */
  const isSnapshot = root.classList.contains("started");
  const loading = /** @type {HTMLElement} */ (document.querySelector(".loading"));
  const progress = /** @type {HTMLProgressElement} */ (loading.querySelector("progress"));
  const slowLoad = setTimeout(() => (loading.hidden = false), QUICK_LOAD - performance.now());
  const isParsed = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));

  /** Shows the frame of the view that the address names, so that nothing moves when its charts arrive. */
  function showOutline() {
    const savedLink = document.querySelector("meta[name=dac-link]")?.getAttribute("content");
    const ownLink = `${location.hash.slice(1)}&${location.search.slice(1)}`;
    const keys = new URLSearchParams(ownLink === "&" && savedLink ? savedLink : ownLink);
    const view = keys.get("view") ?? (keys.get("scene") || keys.get("present") === "1" ? "why" : "spectrum");
    for (const part of document.querySelectorAll(`[data-when="${CSS.escape(view)}"]`)) part.removeAttribute("hidden");
    document.querySelector(`nav [data-set="view=${CSS.escape(view)}"]`)?.setAttribute("aria-current", "true");
    root.classList.add("outlined");
    root.classList.toggle("story", view === "why");
    root.classList.toggle("embedded", keys.get("embed") === "1");
  }

  function endLoading() {
    clearTimeout(slowLoad);
    loading.hidden = true;
  }

  /** @param {string} message */
  function fail(message) {
    const paragraph = document.createElement("p");
    paragraph.textContent = message;
    document.querySelector("[role=alert]")?.replaceChildren(paragraph);
    document.querySelector("main")?.setAttribute("aria-busy", "false");
    root.classList.add("failed");
    root.classList.remove("outlined");
    endLoading();
  }

  /**
   * @param {string} id
   * @returns {string} The text of an inlined script, which only the one-file page has.
   */
  function inlined(id) {
    return document.querySelector(`script#${id}`)?.textContent ?? "";
  }

  /** @returns {string} What stops this browser or this address from running the page, if anything. */
  function obstacle() {
    if (typeof WebAssembly !== "object" || !WebAssembly.validate(SIMD_PROBE)) {
      return "This page needs WebAssembly with SIMD, which this browser lacks or has turned off. Use a current Chrome, Edge, Firefox or Safari.";
    }
    if (isSnapshot) return `A page saved with Ctrl+S cannot run. ${GET_A_COPY}`;
    if (isOneFile) return inlined("wasm") ? "" : CUT_SHORT;
    if (!document.querySelector("meta[name=dac-build]")) {
      return "This page has not been built. Run ./build.sh serve in the project’s folder and open the address that it prints.";
    }
    if (location.protocol === "file:") {
      return `This page cannot load its program from disk. Open dac-spectrum.html, if it is in the same folder. Or else: ${GET_A_COPY}`;
    }
    return "";
  }

  /** @param {string} base64 */
  function decode(base64) {
    const text = atob(base64);
    return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  }

  /**
   * @param {string} packed A file that the build has gzipped and then written in base64.
   * @returns {Promise<ArrayBuffer>}
   */
  function unpack(packed) {
    const gzipped = new Response(decode(packed)).body;
    const unzipped = gzipped?.pipeThrough(new DecompressionStream("gzip"));
    return new Response(unzipped).arrayBuffer();
  }

  /** @param {BlobPart[]} parts */
  function scriptAddress(...parts) {
    return URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
  }

  /**
   * @typedef {object} Program
   * @property {ArrayBuffer} wasm Bytes, not a stream, so that a wrong media type does no harm.
   * @property {string} worker The address of a worker's script.
   */

  /** @returns {Promise<Program>} */
  async function inlinedProgram() {
    const worker = scriptAddress(inlined("bindings"), "\n", inlined("worker"));
    return { wasm: await unpack(inlined("wasm")), worker };
  }

  /**
   * Reads the program, and moves the progress bar. The build has put the program's size in its `max`,
   * since a compressing host gives only the compressed size.
   * @param {Response} response
   * @returns {Promise<ArrayBuffer>}
   */
  function bytesOf(response) {
    progress.value = 0;
    const counter = new TransformStream({
      transform(chunk, stream) {
        progress.value += chunk.length;
        stream.enqueue(chunk);
      },
    });
    return new Response(response.body?.pipeThrough(counter)).arrayBuffer();
  }

  /** @returns {Promise<Program>} */
  async function hostedProgram() {
    // A sandboxed page may start no worker from its host, even where it may fetch.
    if (isSandboxed) return packedProgram();
    // Only a request of this kind takes over the preload of index.html in every browser. It cannot
    // read an answer from another origin, so then an ordinary one follows.
    const preloaded = await fetch(WASM, { mode: "no-cors", credentials: "include" }).catch(() => null);
    const response = preloaded?.type === "basic" ? preloaded : await fetch(WASM).catch(() => null);
    if (!response) return packedProgram();
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return { wasm: await bytesOf(response), worker: WORKER };
  }

  /** Runs the script that defines `packedSite`. */
  function loadPackedSite() {
    const cause = isSandboxed ? "a sandbox without allow-same-origin forbids fetching it" : "the request failed";
    return new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.src = PACKED;
      script.onload = resolve;
      script.onerror = () => reject(new Error(`${cause}, and ${PACKED} did not load either`));
      document.head.append(script);
    });
  }

  /** @returns {Promise<Program>} From a script, since a sandboxed frame may fetch neither data nor fonts. */
  async function packedProgram() {
    await loadPackedSite();
    for (const [weight, font] of Object.entries(packedSite.fonts)) {
      document.fonts.add(new FontFace("Inter", decode(font), { weight }));
    }
    const worker = scriptAddress(decode(packedSite.worker));
    return { wasm: await unpack(packedSite.wasm), worker };
  }

  async function start() {
    if (typeof wasm_bindgen === "undefined") throw new Error("its script is missing");
    // Canvas text is not redrawn when a font arrives, so the fonts come first if they can.
    const fonts = Promise.allSettled(["400", "600"].map((weight) => document.fonts.load(`${weight} 1em Inter`)));
    const { wasm, worker: workerAddress } = await (isOneFile ? inlinedProgram() : hostedProgram());
    clearTimeout(slowLoad);
    const module = await WebAssembly.compile(wasm);
    await wasm_bindgen({ module_or_path: module });
    await Promise.race([fonts, new Promise((resolve) => setTimeout(resolve, FONT_PATIENCE))]);

    // In a sandbox, a link to the one-file page would open it and not save it.
    root.classList.toggle("one-file", isOneFile || isSandboxed);
    endLoading();
    wasm_bindgen.start(() => {
      const worker = new Worker(workerAddress);
      worker.postMessage(module);
      return worker;
    }, fail);
  }

  /** @param {unknown} error */
  async function onFailure(error) {
    if (/Content.Security.Policy|\bCSP\b|unsafe-eval/i.test(String(error))) {
      fail("This site’s content security policy forbids WebAssembly. If you host the page, add 'wasm-unsafe-eval' to script-src.");
    } else if (isOneFile) {
      fail(CUT_SHORT);
    } else if (!(await window.recoverPage?.())) {
      fail(
        `The page’s program, ${WASM}, could not be loaded (${error}). Reload the page. If the site has just been ` +
          "updated, wait a few minutes first. If you host it, upload all of dist/ again.",
      );
    }
  }

  root.classList.remove("started");
  showOutline();
  // The bindings, and the one-file page's program, come after this script.
  isParsed.then(() => (obstacle() ? fail(obstacle()) : start())).catch(onFailure);
})();
