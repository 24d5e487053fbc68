// Paints the grid of templates/widgets/painter.html, and keeps the painting in its hidden input.
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const rowOf = (cell) => cell.parentElement.rowIndex;
const between = (value, a, b) => Math.min(a, b) <= value && value <= Math.max(a, b);

class SlotPainter extends HTMLElement {
  connectedCallback() {
    if (this.table) return;
    this.table = this.querySelector("table");
    this.cells = [...this.querySelectorAll("[data-slot]")];
    this.brushes = [...this.querySelectorAll("[data-brush]")];
    this.labels = Object.fromEntries(this.brushes.map((button) => [button.dataset.brush, button.textContent]));
    this.brush = this.brushes[0].dataset.brush;
    for (const stop of this.table.querySelectorAll("td, button")) stop.tabIndex = -1;
    for (const cell of this.cells) this.show(cell, cell.dataset.state);
    this.stop = this.cells[0];
    this.stop.tabIndex = 0;

    this.addEventListener("click", (event) => this.clicked(event));
    this.table.addEventListener("keydown", (event) => this.pressed(event));
    this.table.addEventListener("pointerdown", (event) => this.startDrag(event));
    this.table.addEventListener("pointermove", (event) => this.moveDrag(event));
    this.table.addEventListener("lostpointercapture", ({ target }) => {
      if (target === this.table) this.drag = null;
    });
    this.table.addEventListener("focusin", ({ target }) => {
      this.stop.tabIndex = -1;
      this.stop = target;
      target.tabIndex = 0;
    });
  }

  show(cell, state) {
    const day = this.table.rows[0].cells[cell.cellIndex].textContent;
    const period = cell.parentElement.cells[0].textContent;
    const closed = cell.classList.contains("closed") ? ` (${this.dataset.closed})` : "";
    cell.dataset.state = state;
    cell.ariaLabel = cell.title = `${day}, ${period}${closed}: ${this.labels[state]}`;
  }

  // Painting over what the brush has already painted rubs it out.
  inkFor(cells) {
    return cells.every((cell) => cell.dataset.state === this.brush) ? "off" : this.brush;
  }

  paint(cells, ink = this.inkFor(cells)) {
    for (const cell of cells) this.show(cell, ink);
    const input = this.querySelector("input");
    const painted = this.cells.filter((cell) => cell.dataset.state !== "off");
    input.value = painted.map(({ dataset }) => `${dataset.slot}:${dataset.state}`).join(" ");
    input.dispatchEvent(new Event("change", { bubbles: true }));
    this.querySelector('[role="status"]').textContent = this.labels[ink];
  }

  clicked({ target, detail }) {
    const brush = target.closest("[data-brush]");
    const heading = target.closest("th");
    if (brush) {
      this.brush = brush.dataset.brush;
      for (const button of this.brushes) button.ariaPressed = String(button === brush);
    } else if (heading) {
      const inRow = (cell) => rowOf(heading) === 0 || rowOf(cell) === rowOf(heading);
      const inColumn = (cell) => heading.cellIndex === 0 || cell.cellIndex === heading.cellIndex;
      this.paint(this.cells.filter((cell) => inRow(cell) && inColumn(cell)));
    } else if (target.dataset.slot && detail === 0) {
      this.paint([target]); // A screen reader clicks without a pointer.
    }
  }

  startDrag(event) {
    const from = event.target.closest("[data-slot]");
    if (!from || event.button !== 0) return;
    this.drag = { from, to: from, ink: this.inkFor([from]), before: this.cells.map((cell) => cell.dataset.state) };
    this.table.setPointerCapture(event.pointerId);
    this.paint([from], this.drag.ink);
  }

  // A drag paints a rectangle, so that a fast pointer skips nothing and going back takes the paint off again.
  moveDrag({ clientX, clientY }) {
    if (!this.drag) return;
    const to = document.elementFromPoint(clientX, clientY);
    if (to === this.drag.to || !this.cells.includes(to)) return;
    const { from, ink, before } = Object.assign(this.drag, { to });
    this.cells.forEach((cell, index) => cell.dataset.state === before[index] || this.show(cell, before[index]));
    const inside = (cell) =>
      between(rowOf(cell), rowOf(from), rowOf(to)) && between(cell.cellIndex, from.cellIndex, to.cellIndex);
    this.paint(this.cells.filter(inside), ink);
  }

  pressed(event) {
    const cell = event.target.closest("td, th");
    if (event.key in STEPS) {
      const [down, right] = STEPS[event.key];
      const along = this.matches(":dir(rtl)") ? -right : right;
      const next = this.table.rows[rowOf(cell) + down]?.cells[cell.cellIndex + along];
      (next?.querySelector("button") ?? next)?.focus();
      if (event.shiftKey && cell.dataset.slot && next?.dataset.slot) this.paint([cell, next], this.brush);
    } else if (cell.dataset.slot && [" ", "Enter"].includes(event.key)) {
      this.paint([cell]);
    } else {
      return;
    }
    event.preventDefault();
  }
}

customElements.define("slot-painter", SlotPainter);
