// Fetches the files that lie beside this one, in a page or in Node.

export const inNode = typeof Worker === "undefined" && typeof process !== "undefined";

/**
 * Imports one of Node's own modules, out of sight of bundlers.
 * @param {string} name
 */
export const builtin = (name) => import(/* @vite-ignore */ /* webpackIgnore: true */ `node:${name}`);

/** @typedef {(name: string) => Promise<Blob>} Source Gives one of the site's files. */

/** Each is spelt out, because that is how a bundler finds it. @type {Record<string, () => URL>} */
const addresses = {
  "worker.js": () => new URL("./worker.js", import.meta.url),
  "worker.wasm.gz": () => new URL("./worker.wasm.gz", import.meta.url),
  "solver.wasm.lzma": () => new URL("./solver.wasm.lzma", import.meta.url),
  "element.css": () => new URL("./element.css", import.meta.url),
};

/** @type {Source} */
export async function beside(name) {
  const url = addresses[name]?.() ?? new URL(name, import.meta.url);
  return inNode ? new Blob([await (await builtin("fs/promises")).readFile(url)]) : download(url);
}

/** @param {URL} url */
export async function download(url) {
  const response = await fetch(url).catch((cause) => {
    throw new Error(`${url} could not be fetched: the network is down, or CORS or a Content-Security-Policy forbids it`, { cause });
  });
  if (!response.ok) {
    throw new Error(`${url} could not be fetched (status ${response.status})`);
  }
  return response.blob();
}

/**
 * Compiles a gzipped module, whatever type the host gave it.
 * @param {Blob} file
 */
export async function compile(file) {
  // Some hosts declare a .gz file as an encoding, and then it arrives unpacked.
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const packed = first === 0x1f && second === 0x8b;
  const stream = packed ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}
