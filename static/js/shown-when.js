// An element with data-shown-when="NAME" shows while its form's field NAME has a value, or one of its data-values.
function update() {
  for (const part of document.querySelectorAll("[data-shown-when]")) {
    const { value } = part.closest("form").elements[part.dataset.shownWhen];
    part.hidden = part.dataset.values ? !JSON.parse(part.dataset.values).includes(value) : !value;
  }
}

update();
document.addEventListener("change", update);
document.addEventListener("input", update);
document.addEventListener("htmx:afterSwap", update);
