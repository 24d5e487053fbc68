// Keeps the hall display current, and turns its pages. It never reloads, so a dropped network leaves the last lines up.
const REFRESH = 20_000;
const TURN = 10_000;
const STALE = 60_000;

const part = (id) => document.getElementById(id);
let page = 0;
let heard = Date.now();

function pages(rows) {
  for (const row of rows) row.hidden = false;
  const room = part("lines").clientHeight - (document.querySelector("thead")?.offsetHeight ?? 0) - 2;
  const found = [];
  let used = Infinity;
  for (const row of rows) {
    const { height } = row.getBoundingClientRect();
    if (used + height > room) {
      found.push([]);
      used = 0;
    }
    found[found.length - 1].push(row);
    used += height;
  }
  return found;
}

function draw() {
  part("stale").hidden = Date.now() - heard < STALE;
  const rows = [...document.querySelectorAll("tbody tr")];
  const all = pages(rows);
  if (page >= all.length) page = 0;
  for (const row of rows) row.hidden = !all[page].includes(row);
  const words = part("page").dataset.words.replace("{page}", page + 1).replace("{pages}", all.length);
  part("page").textContent = all.length > 1 ? words : "";
}

async function refresh() {
  const waiting = new AbortController();
  setTimeout(() => waiting.abort(), REFRESH / 2);
  try {
    const response = await fetch(location.href, { signal: waiting.signal, cache: "no-store" });
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
    // A proxy's or a guest network's page has neither.
    const screen = fresh.getElementById("screen");
    const revoked = response.status === 404 && fresh.querySelector("main.published");
    if (screen) part("screen").replaceWith(screen);
    if (revoked) part("lines").replaceChildren();
    if (screen || revoked) {
      heard = Date.now();
      part("revoked").hidden = !revoked;
    }
  } catch {
    // The next refresh tries again.
  }
  draw();
}

setInterval(refresh, REFRESH);
setInterval(() => {
  page += 1;
  draw();
}, TURN);
addEventListener("online", refresh);
addEventListener("resize", draw);
draw();
