// <table-view> searches and sorts the table inside it. The choice outlives a swap of the element with the same id.
import { matcher, plain } from "./search.js";

const collator = new Intl.Collator(document.documentElement.lang, { numeric: true, sensitivity: "base" });
const choices = new Map();

class TableView extends HTMLElement {
  connectedCallback() {
    if (this.table) return;
    this.table = this.querySelector("table");
    if (!choices.has(this.id)) choices.set(this.id, { query: "" });
    this.choice = choices.get(this.id);
    const box = this.querySelector('input[type="search"]');
    box.value = this.choice.query;
    box.addEventListener("input", () => this.search((this.choice.query = box.value)));
    this.table.tHead.addEventListener("click", ({ target }) => {
      const column = target.closest("[data-sort]")?.closest("th").cellIndex;
      if (column === undefined) return;
      Object.assign(this.choice, { column, descending: column === this.choice.column && !this.choice.descending });
      this.sort(this.choice);
    });
    if (this.choice.query) this.search(this.choice.query);
    if ("column" in this.choice) this.sort(this.choice);
  }

  get rows() {
    return [...this.table.tBodies[0].rows];
  }

  search(query) {
    const matches = matcher(query);
    for (const row of this.rows) {
      const texts = [...row.cells].filter((cell) => !cell.matches(".row-actions")).map((cell) => cell.textContent);
      row.hidden = !row.matches(".editing") && !matches(plain(texts.join(" ")));
    }
    this.querySelector(".no-match").hidden = this.rows.some((row) => !row.hidden);
  }

  sort({ column, descending }) {
    for (const heading of this.table.tHead.rows[0].cells) {
      heading.ariaSort = heading.cellIndex !== column ? null : descending ? "descending" : "ascending";
    }
    const keyed = this.rows.map((row) => [row.cells[column]?.textContent.trim() ?? "", row]);
    keyed.sort(([a], [b]) => !a - !b || (descending ? collator.compare(b, a) : collator.compare(a, b)));
    this.table.tBodies[0].replaceChildren(...keyed.map(([, row]) => row));
  }
}

customElements.define("table-view", TableView);
