// The page's side of service-worker.js: it says when the site works offline,
// and offers to install the app and to move to a new version.

import { isOneFile } from "./page-files.js";

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

// An app may stay open for days, and so looks for a new version this often.
const hour = 3600_000;

let started = false;

/** Has the rest of the site stored in the background. Without it the page works all the same. */
export function keepOffline() {
  if (started || isOneFile) return;
  started = true;
  register().catch(() => {
    element("offline").textContent = "To work offline here, download the one file";
  });
}

async function register() {
  const workers = navigator.serviceWorker;
  const registration = await workers.register("service-worker.js", { updateViaCache: "none" });

  const follow = (/** @type {ServiceWorker | null} */ worker) => {
    const replaces = registration.active !== null;
    const look = () => {
      if (worker?.state === "installed" && replaces) offerUpgrade(registration);
      if (worker?.state === "redundant" && !registration.active) element("offline").textContent = "Could not be stored for offline use";
    };
    worker?.addEventListener("statechange", look);
    look();
  };
  follow(registration.waiting);
  follow(registration.installing);
  registration.addEventListener("updatefound", () => follow(registration.installing));

  // With no network there is no news, which is no fault.
  const update = () => registration.update().catch(() => {});
  addEventListener("online", update);
  setInterval(update, hour);

  workers.onmessage = ({ data }) => {
    element("offline").textContent = data === "whole" ? "Ready to work offline" : "Could not be stored for offline use";
  };
  (await workers.ready).active?.postMessage("check");
}

/** @param {ServiceWorkerRegistration} registration */
function offerUpgrade(registration) {
  element("upgrade").hidden = false;
  element("upgrade-later").onclick = () => (element("upgrade").hidden = true);
  // The page saves its work as it unloads, and asks first if it cannot.
  element("upgrade-now").onclick = () => {
    const { waiting } = registration;
    if (!waiting) return location.reload(); // Another tab has made the change.
    waiting.onstatechange = () => waiting.state === "activated" && location.reload();
    waiting.postMessage("take over");
  };
}

addEventListener("beforeinstallprompt", (event) => {
  element("install").hidden = false;
  element("install").onclick = () => {
    element("install").hidden = true;
    /** @type {Event & {prompt(): void}} */ (event).prompt();
  };
});
