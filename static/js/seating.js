// The desks of a room are one stop for Tab, and the arrows move among them.
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const CHOOSABLE = "a.desk, button.desk";

function beyond(table, desk, [down, across]) {
  const from = desk.closest("td");
  let [row, column] = [from.parentElement.rowIndex, from.cellIndex];
  for (let cell; (cell = table.rows[(row += down)]?.cells[(column += across)]); ) {
    const found = cell.querySelector(CHOOSABLE);
    if (found) return found;
  }
  return null;
}

function start(table) {
  const desks = [...table.querySelectorAll(CHOOSABLE)];
  const current = table.querySelector("[aria-current] .desk");
  let stop = desks.includes(current) ? current : desks[0];
  for (const desk of desks) desk.tabIndex = desk === stop ? 0 : -1;
  current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  current?.focus();
  table.addEventListener("keydown", (event) => {
    if (event.key === "Escape") document.getElementById("put-down")?.click();
    if (!(event.key in STEPS) || event.altKey) return;
    event.preventDefault();
    const next = beyond(table, event.target, STEPS[event.key]);
    if (!next) return;
    stop.tabIndex = -1;
    stop = next;
    stop.tabIndex = 0;
    stop.focus();
  });
}

const table = document.getElementById("desks");
if (table) start(table);
