// An exam room's desks, drawn from its form. A click changes the field of blocked seats, which alone is posted.
// Names and spacing follow solver/model/desks.py.
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

const columnName = (column) => (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
const skipped = (spacing, row, column) => ({ columns: column, rows: row, chequered: row + column })[spacing] % 2 === 1;

class DeskPicture extends HTMLElement {
  connectedCallback() {
    this.floor = this.querySelector("[role=group]");
    this.addEventListener("input", () => this.draw());
    this.floor.addEventListener("click", ({ target }) => target.matches("button") && this.toggle(target));
    this.floor.addEventListener("focusin", ({ target }) => this.rove(target));
    this.floor.addEventListener("keydown", (event) => this.step(event));
    this.draw();
  }

  field(name) {
    return this.querySelector(`[name=${name}]`);
  }

  size(name) {
    return this.field(name).validity.valid ? Number(this.field(name).value) : 0;
  }

  blocked() {
    return new Set(this.field("blocked").value.toUpperCase().match(/[^\s,;]+/g));
  }

  draw() {
    const [rows, columns, blocked, spacing] = [this.size("rows"), this.size("columns"), this.blocked(), this.field("spacing").value];
    this.desks = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => {
        if (skipped(spacing, row, column)) return document.createElement("span");
        const desk = Object.assign(document.createElement("button"), { type: "button", tabIndex: -1, row, column });
        desk.textContent = columnName(column) + (row + 1);
        desk.ariaLabel = this.dataset.blocked.replace("{seat}", desk.textContent);
        desk.ariaPressed = blocked.has(desk.textContent);
        return desk;
      }),
    );
    this.floor.style.setProperty("--columns", columns);
    this.floor.replaceChildren(...this.desks.flat());
    this.querySelector("figure").hidden = !(rows && columns);
    if (rows && columns) this.rove(this.desks[0][0]);
    this.count();
  }

  count() {
    const desks = this.floor.querySelectorAll("[aria-pressed=false]").length;
    const count = this.field("seats").value === "" ? desks : Math.min(desks, this.size("seats"));
    const text = count < desks ? this.dataset.capped : this.dataset.count;
    this.querySelector("[role=status]").textContent = text.replace("{count}", count).replace("{desks}", desks);
  }

  toggle(desk) {
    const blocked = this.blocked();
    if (!blocked.delete(desk.textContent)) blocked.add(desk.textContent);
    desk.ariaPressed = blocked.has(desk.textContent);
    this.field("blocked").value = [...blocked].join(", ");
    this.closest("tr").dataset.changed = "";
    this.count();
  }

  // The whole picture is one stop for the Tab key.
  rove(desk) {
    if (this.current) this.current.tabIndex = -1;
    (this.current = desk).tabIndex = 0;
  }

  step(event) {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    event.stopPropagation();
    const [down, across] = STEPS[event.key];
    const { row, column } = event.target;
    const at = (far, aside = 0) => this.desks[row + far * down + aside * across]?.[column + far * across + aside * down];
    // In a chequered room the next row or column has its desks to one side.
    [at(1), at(1, (down ? column : row) % 2 ? -1 : 1), at(1, -1), at(2)].find((desk) => desk?.matches("button"))?.focus();
  }
}

customElements.define("desk-picture", DeskPicture);
