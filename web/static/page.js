// Starts the page's module, and gives it a crew of workers.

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
    } catch {
      const empty = { length: 0, key: () => null, getItem: () => null, setItem() {}, removeItem() {}, clear() {} };
      Object.defineProperty(window, name, { value: empty });
    }
  }
}

async function start() {
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    throw new Error("it needs a browser from 2023 or later, with WebAssembly switched on");
  }
  const [module, program] = await Promise.all([source("page.wasm.gz").then(compile), loadProgram(source)]);
  ensureStorage();
  Object.assign(window, {
    goappGetenv: () => "",
    millpondCrew: new Crew(program, program.cores),
    millpondCores: program.cores,
  });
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
