// Shows that a form is being worked on. The page that answers it ends the wait.
document.addEventListener("submit", (event) => {
  if (event.target.matches("[data-shows-progress]")) event.target.classList.add("import-waiting");
});

// The Back button restores the page as it was left.
window.addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll(".import-waiting")) form.classList.remove("import-waiting");
});

// Refuses too long a paste before it is sent. `maxlength` would cut it short without a word.
for (const area of document.querySelectorAll("textarea[data-limit]")) {
  area.addEventListener("input", () => {
    const tooLarge = new Blob([area.value]).size > Number(area.dataset.limit);
    area.setCustomValidity(tooLarge ? area.dataset.tooLarge : "");
  });
}
