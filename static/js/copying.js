// A button with data-copy="ID" copies that field. Plain HTTP has no clipboard: there the text is selected instead.
document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-copy]");
  if (!button) return;
  const field = document.getElementById(button.dataset.copy);
  const status = document.getElementById("copied");
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    status.textContent = status.dataset.done;
  } catch {
    field.hidden = false;
    field.focus();
    field.select();
    status.textContent = status.dataset.failed;
  }
});
