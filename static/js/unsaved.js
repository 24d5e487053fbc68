// Asks before the page is left while a form marked data-unsaved has changes. A link marked data-discards may leave.
function mark(form, unsaved) {
  if (form) form.dataset.unsaved = unsaved ? "yes" : "no";
}

for (const name of ["input", "change"]) {
  document.addEventListener(name, ({ target }) => mark(target.closest("[data-unsaved]"), true));
}
document.addEventListener("submit", ({ target }) => mark(target.closest("[data-unsaved]"), false));
document.addEventListener("click", ({ target }) => mark(target.closest("[data-discards]")?.closest("form"), false));
addEventListener("beforeunload", (event) => {
  if (document.querySelector('[data-unsaved="yes"]')) event.preventDefault();
});
