// An address that ends in #row-12 opens that row's form, in a table that is edited in place.
addEventListener("load", () => {
  const id = location.hash.match(/^#row-(\d+)$/)?.[1];
  const button = id && document.querySelector(`[data-row="${id}"] [data-open], [hx-get$="/${id}/edit/"]`);
  if (!button) return;
  button.closest("tr").hidden = false;
  button.scrollIntoView({ block: "center" });
  button.click();
});
