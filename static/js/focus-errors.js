// Put the cursor in the first field that needs mending, so that a screen reader reads its error.
function focusFirstError(root) {
  root.querySelector?.('[aria-invalid="true"]')?.focus();
}

focusFirstError(document);
document.addEventListener("htmx:afterSettle", ({ target, detail }) => {
  if (detail.xhr?.status === 422) focusFirstError(target);
});
