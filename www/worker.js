// A worker is sent the compiled module, then jobs. The one-file page puts the bindings in front.
if (typeof wasm_bindgen === "undefined") importScripts("../pkg/dac_spectrum.js");

/** @param {MessageEvent<Uint8Array | WebAssembly.Module>} event */
self.onmessage = ({ data }) => {
  if (data instanceof Uint8Array) {
    const answer = wasm_bindgen.run_job(data);
    self.postMessage(answer, { transfer: [answer.buffer] });
  } else {
    wasm_bindgen.initSync({ module: data });
  }
};
