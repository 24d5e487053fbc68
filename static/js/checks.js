// Keeps the header's badge up to date. It fails quietly: the page's own requests report a server that is down.
const badge = document.getElementById("checks-badge");
const QUIET_MS = 300;
let timer;
let asking = false;

async function refresh() {
  if (asking) return refreshSoon();
  asking = true;
  try {
    const { label, impossible } = await (await fetch(badge.dataset.address)).json();
    badge.textContent = label;
    badge.hidden = !label;
    badge.classList.toggle("error", impossible);
  } catch {
    badge.hidden = true;
  }
  asking = false;
}

function refreshSoon() {
  clearTimeout(timer);
  timer = setTimeout(refresh, QUIET_MS);
}

// A swap may remove the element that asked, and its events with it, so the request itself is watched.
document.addEventListener("htmx:beforeSend", ({ detail }) => {
  if (detail.requestConfig.verb !== "get") detail.xhr.addEventListener("load", refreshSoon);
});
document.addEventListener("visibilitychange", () => document.hidden || refreshSoon());
refresh();
