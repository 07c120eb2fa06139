// Starts the page's module, and gives it crews of workers.

import { beside, compile } from "./assets.js";
import { Crew } from "./crew.js";
import { loadProgram } from "./thread.js";

/**
 * The one-file app carries its files in base64, in elements named after them.
 * @type {import("./assets.js").Source}
 */
async function source(name) {
  const inline = document.getElementById(name);
  return inline ? (await fetch(`data:;base64,${inline.textContent}`)).blob() : beside(name);
}

// go-app reads storage as it starts, which throws where storage is barred.
function ensureStorage() {
  for (const name of /** @type {const} */ (["localStorage", "sessionStorage"])) {
    try {
      void window[name].length;
    } catch (barred) {
      const setItem = () => {
        throw barred;
      };
      Object.defineProperty(window, name, { value: { length: 0, key: () => null, getItem: () => null, setItem, removeItem() {}, clear() {} } });
    }
  }
}

/**
 * Returns a function that loads something on first use, and again after a failure.
 * @template T
 * @param {() => Promise<T>} load
 */
function lazily(load) {
  /** @type {Promise<T> | undefined} */
  let loading;
  return () =>
    (loading ??= load().catch((error) => {
      loading = undefined;
      throw new Error(`a part of Millpond could not be loaded: ${error.message}`);
    }));
}

const cores = navigator.hardwareConcurrency || 2;
const solver = lazily(() => loadProgram(source));

/** By the names of the helpers in web/message. */
const crews = {
  lead: lazily(async () => new Crew(await solver(), cores)),
  aside: lazily(async () => new Crew(await solver(), 0)),
  workbook: lazily(async () => new Crew(await loadProgram(source, "workbook"), 0)),
};

/**
 * @param {keyof crews} helper
 * @param {Parameters<Crew["call"]>} call
 */
const millpondCall = async (helper, ...call) => (await crews[helper]()).call(...call);

async function start() {
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    throw new Error("it needs a browser from 2023 or later, with WebAssembly switched on");
  }
  // The solver is fetched at the page's first call, so that it does not hold the page up.
  const module = await compile(await source("page.wasm.gz"));
  ensureStorage();
  Object.assign(window, { goappGetenv: () => "", millpondCall, millpondCores: cores });
  const go = new Go();
  await go.run(await WebAssembly.instantiate(module, go.importObject));
  throw new Error("the page's program ended. Reload to start again");
}

start().catch((error) => {
  const notice = Object.assign(document.createElement("p"), {
    className: "alert fatal",
    textContent: `Millpond cannot run: ${error.message}.`,
  });
  notice.setAttribute("role", "alert");
  document.getElementById("loading")?.remove();
  document.body.prepend(notice);
});
