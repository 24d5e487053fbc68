// The server draws the grids and judges every move. This only looks after the address and the keyboard.

// Opened as "the newest timetable", the page must stay on this one when a run makes a newer.
const { address } = document.getElementById("timetable").dataset;
history.replaceState(history.state, "", address + location.search + location.hash);

document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") document.getElementById("cancel-move")?.click();
});

let lastCell = null;

document.addEventListener("click", ({ target }) => {
  const cell = target.closest(".week-grid td");
  lastCell = cell && [cell.parentElement.rowIndex, cell.cellIndex];
});

// The grid is replaced after each click, so put the focus back where it was.
document.addEventListener("htmx:afterSettle", () => {
  const cell = lastCell && document.querySelector(".week-grid")?.rows[lastCell[0]]?.cells[lastCell[1]];
  cell?.querySelector("button, a")?.focus({ preventScroll: true });
  lastCell = null;
});
