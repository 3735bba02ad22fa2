// Loads the wasm and starts the page, or says why it cannot. It serves both the site and the
// one-file page, where the wasm and the worker are inline.
(() => {
  "use strict";

  /** A module of one SIMD instruction, which only a browser with wasm SIMD accepts. */
  const SIMD_PROBE = Uint8Array.of(
    0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
  );
  const WASM = "pkg/dac_spectrum_bg.wasm";

  /** @param {string} message */
  function fail(message) {
    const paragraph = document.createElement("p");
    paragraph.textContent = message;
    document.querySelector("[role=alert]")?.replaceChildren(paragraph);
    document.querySelector("main")?.setAttribute("aria-busy", "false");
    document.documentElement.classList.add("failed");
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
    if (typeof wasm_bindgen === "undefined") {
      return "This page has not been built, or its pkg folder is missing. Run ./build.sh serve in the project’s folder and open the address that it prints.";
    }
    if (location.protocol === "file:" && !inlined("wasm")) {
      return "Browsers do not let index.html load its program from disk. Open dac-spectrum.html, in the same folder, or run ./build.sh serve.";
    }
    return "";
  }

  /** @returns {Promise<ArrayBuffer>} Bytes, not a stream, so that a wrong media type does no harm. */
  async function wasmBytes() {
    if (inlined("wasm")) {
      const packed = Uint8Array.from(atob(inlined("wasm")), (character) => character.charCodeAt(0));
      return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    }
    const response = await fetch(WASM);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.arrayBuffer();
  }

  async function start() {
    // Canvas text is not redrawn when a font arrives, so the fonts come first if they can.
    const fonts = Promise.allSettled(["400", "600"].map((weight) => document.fonts.load(`${weight} 1em Inter`)));
    const module = await WebAssembly.compile(await wasmBytes());
    await wasm_bindgen({ module_or_path: module });
    await Promise.race([fonts, new Promise((resolve) => setTimeout(resolve, 1500))]);

    const workerAddress = inlined("worker")
      ? URL.createObjectURL(new Blob([inlined("bindings"), "\n", inlined("worker")], { type: "text/javascript" }))
      : "www/worker.js";
    document.documentElement.classList.toggle("one-file", Boolean(inlined("wasm")));
    wasm_bindgen.start(() => {
      const worker = new Worker(workerAddress);
      worker.postMessage(module);
      return worker;
    }, fail);
  }

  if (obstacle()) {
    fail(obstacle());
  } else {
    start().catch((error) => {
      fail(`The page’s program, ${WASM}, could not be loaded (${error}). Reload the page. If you host it, upload all of dist/ again.`);
    });
  }
})();
