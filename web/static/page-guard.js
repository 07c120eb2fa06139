// A plain script, which runs where the page's modules cannot: from a disk, or when one of them fails to come.

if (location.protocol === "file:") {
  location.replace(`millpond.html${location.hash}`);
}

addEventListener(
  "error",
  (event) => {
    const loading = document.getElementById("loading");
    if (loading && event.target instanceof HTMLScriptElement && event.target.src.startsWith(location.origin)) {
      loading.setAttribute("role", "alert");
      loading.textContent = "Millpond cannot run: one of its scripts could not be loaded. Check the connection, and reload.";
    }
  },
  true,
);
