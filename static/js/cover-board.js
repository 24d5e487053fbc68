// The day's board: opens and closes the panel, keeps the place through a redraw, and fetches colleagues' changes.
const panel = document.getElementById("board-panel");
const EVERY_MS = 8000;
const byId = (id) => document.getElementById(id);
let row = ""; // The button to go back to.
let unfolded = false;
let posts = 0;

function focusFirst(...ids) {
  ids.map(byId).find((one) => one?.checkVisibility())?.focus();
}

function enterPanel() {
  if (!panel.open) panel.showModal();
  row = panel.querySelector("[data-row]")?.dataset.row ?? "";
  panel.scrollTop = 0;
  ["[role=alert]", "#board-query", "#panel-title"].map((one) => panel.querySelector(one)).find(Boolean).focus();
}

panel.addEventListener("close", () => focusFirst(row, "board-find"));
panel.addEventListener("click", ({ target, clientX }) => {
  const { left, right } = panel.getBoundingClientRect();
  if (target === panel && (clientX < left || clientX > right)) panel.close();
});

document.addEventListener("htmx:afterSwap", ({ target }) => target === panel && enterPanel());
document.addEventListener("htmx:beforeSwap", () => (unfolded = byId("board-off")?.open));
document.addEventListener("htmx:oobAfterSwap", () => byId("board-off")?.toggleAttribute("open", Boolean(unfolded)));

// A note that is typed and not yet saved goes with whatever is chosen.
panel.addEventListener("htmx:configRequest", ({ detail }) => {
  const note = byId("board-note");
  if (detail.verb === "post" && note && note.value !== note.dataset.stored) detail.parameters.note = note.value;
});

document.addEventListener("htmx:beforeRequest", ({ detail: { requestConfig, xhr, elt } }) => {
  if (requestConfig.verb !== "post" || !elt.closest("#board-panel, #board-bar")) return;
  posts += 1;
  xhr.addEventListener("load", () => {
    if (xhr.status !== 200 && xhr.status !== 422) return;
    if (!panel.open) focusFirst("board-fill", "board-publish", "board-status");
    else if (xhr.status === 422 && panel.querySelector("[role=alert]")) enterPanel();
    else panel.close();
  });
});

// "Publish" takes the place of "Cover the day", so the second half of a double click must not press it.
document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.id === "board-publish") event.preventDefault();
});

// Silently: a look that fails loses nothing, and one that an action has overtaken is out of date.
async function look() {
  const address = byId("board-watch")?.dataset.address;
  if (!address || document.hidden) return;
  const before = posts;
  const answer = await fetch(address, { redirect: "error" }).catch(() => null);
  const parts = answer?.status === 200 && (await answer.text());
  if (!parts || posts !== before || address !== byId("board-watch")?.dataset.address) return;
  unfolded = byId("board-off")?.open;
  htmx.swap(byId("content"), parts, { swapStyle: "none" });
}

setInterval(look, EVERY_MS);
document.addEventListener("visibilitychange", look);
