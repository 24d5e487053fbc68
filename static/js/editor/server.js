// Requests to the editor's views, which give every verdict, and the fresh grid afterwards.
export const root = () => document.getElementById("timetable");
export const shownState = () => `${root().dataset.planRevision}-${root().dataset.revision}`;

const failure = document.getElementById("request-failure");
const REASONS = { 0: "unreachable", 403: "refused", 404: "missing", 502: "unreachable", 504: "unreachable" };

async function request(url, options) {
  const response = await fetch(url, { cache: "no-store", ...options }).catch(() => ({ status: 0 }));
  if (response.redirected) location.reload(); // The sign-in has run out.
  else if (response.ok) return response;
  else {
    failure.querySelector("p").textContent = failure.dataset[REASONS[response.status] ?? "failed"];
    failure.togglePopover(true);
  }
  return null;
}

export async function ask(path) {
  return (await request(root().dataset.address + path))?.json();
}

export async function send(path, values) {
  const headers = JSON.parse(document.body.getAttribute("hx-headers"));
  const response = await request(root().dataset.address + path, { method: "POST", headers, body: new URLSearchParams(values) });
  if (response) failure.togglePopover(false);
  return response?.json();
}

// Silent when it fails: the next edit will say so.
export async function hasChanged() {
  try {
    const response = await fetch(`${root().dataset.address}state/`);
    return (await response.json()).state !== shownState();
  } catch {
    return false;
  }
}

// Gives whether the page was replaced. It is not if the user has gone on to another grid, or `wanted` says no.
export async function redraw(wanted = () => true) {
  const old = root();
  const text = await (await request(location.href))?.text();
  if (!text || old !== root() || !wanted()) return false;
  const fresh = new DOMParser().parseFromString(text, "text/html").getElementById("timetable");
  if (!fresh) {
    location.reload();
    return false;
  }
  const scrolled = "#grid .table-wrap";
  const left = old.querySelector(scrolled)?.scrollLeft;
  old.replaceWith(fresh);
  fresh.querySelector(scrolled)?.scrollTo({ left });
  htmx.process(fresh);
  return true;
}
