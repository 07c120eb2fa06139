// What a worker runs, after Go's wasm_exec.js. Its first message is the
// compiled module; the others go to Go, which wasm/worker describes.

(async () => {
  /** @type {unknown} */
  const host = "importScripts" in globalThis ? globalThis : (await import("node:worker_threads")).parentPort;
  const port = /** @type {MessagePort} */ (host);
  const exit = (/** @type {unknown} */ cause) => port.postMessage({ type: "exit", body: String(cause) });
  port.onmessageerror = () => exit("a message to it could not be read");

  port.onmessage = ({ data: module }) => {
    /** @type {MessageEvent[]} */
    const early = [];
    port.onmessage = (event) => early.push(event);

    const go = new Go();
    go.exit = (status) => exit(`it ended with status ${status}`);
    WebAssembly.instantiate(/** @type {WebAssembly.Module} */ (module), go.importObject)
      .then((instance) => {
        Object.assign(globalThis, { millpondPort: port });
        // By the time that run returns, Go has set its own onmessage.
        const running = go.run(instance);
        early.forEach((event) => port.onmessage?.(event));
        return running;
      })
      .catch(exit);
  };
})();
