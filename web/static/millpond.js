// Millpond's JavaScript API, for a page or for Node.

import { beside } from "./assets.js";
import { Crew, LeadDied } from "./crew.js";
import { loadProgram } from "./thread.js";

/**
 * The result JSON, as `millpond solve --json` prints it.
 * @typedef {object} Result
 * @property {"optimal" | "feasible" | "infeasible" | "not-found"} status
 * @property {number | null} objective Cost less revenue.
 * @property {number | null} bound
 * @property {number | null} gap
 * @property {{from: string, to: string, amount: number}[]} flows
 * @property {{seconds: number, objective: number}[]} trace
 * @property {number} seconds
 * @property {number} starts
 * @property {number} feasibleStarts
 * @property {number} seed
 * @property {string} lp
 * @property {string} [reason]
 * @property {string[]} [warnings]
 */

/**
 * @typedef {object} Progress
 * @property {number} done The part of the time or of the starts that is used, from 0 to 1.
 * @property {Result} result What the run would give if it stopped now.
 * @property {boolean} improved Whether the plan has changed since the last report.
 */

/**
 * @typedef {object} Options
 * @property {number} [time] Seconds; 10 unless `starts` is given.
 * @property {number} [starts] Stop after this many starts.
 * @property {number} [target] Stop once the objective is no higher.
 * @property {number} [seed] 1 by default.
 * @property {number} [workers] One a core by default.
 * @property {string} [method]
 * @property {string} [formulation]
 * @property {string} [lp]
 * @property {(progress: Progress) => void} [onProgress]
 * @property {AbortSignal} [signal] Aborting resolves with the best plan so far.
 */

/** @type {Promise<import("./thread.js").Program> | undefined} */
let loading;

/**
 * Solves a problem in any format that Millpond reads. A bad file or option rejects.
 * @param {string | Blob | Uint8Array<ArrayBuffer> | ArrayBuffer} textOrFile
 * @param {Options} [options]
 * @returns {Promise<Result>}
 */
export async function solve(textOrFile, options = {}) {
  const { time, starts, target, seed = 1, workers, method, formulation, lp, onProgress, signal } = options;
  for (const [name, value] of Object.entries({ time, starts, target, seed, workers })) {
    const whole = name !== "time" && name !== "target";
    if (value !== undefined && !(whole ? Number.isSafeInteger(value) : Number.isFinite(value))) {
      throw new TypeError(`${name} must be a ${whole ? "whole" : "finite"} number`);
    }
  }
  loading ??= loadProgram(beside).catch((error) => {
    loading = undefined;
    throw error;
  });
  const program = await loading;
  const settings = { time, starts, target, seed, workers: workers || program.cores, method, formulation, lp };
  const file = textOrFile instanceof Blob ? textOrFile : new Blob([textOrFile]);

  /** @type {Result | undefined} */
  let latest;
  const failed = new AbortController();
  const hear = (/** @type {string} */ body) => {
    const progress = JSON.parse(body);
    latest = progress.result;
    try {
      onProgress?.(progress);
    } catch (error) {
      failed.abort(error);
    }
  };
  const crew = new Crew(program, Math.min(settings.workers, program.cores));
  try {
    const stop = signal ? AbortSignal.any([signal, failed.signal]) : failed.signal;
    const answer = await crew.call("solveFiles", JSON.stringify(settings), [file], hear, stop);
    failed.signal.throwIfAborted();
    return JSON.parse(answer);
  } catch (error) {
    if (error instanceof LeadDied && latest && latest.objective !== null) {
      return { ...latest, warnings: [...(latest.warnings ?? []), error.message] };
    }
    throw error;
  } finally {
    crew.close();
  }
}
