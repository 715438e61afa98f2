"use strict";
const filters = document.getElementById("filters");
const discrepancies = [...document.querySelectorAll(".discrepancy")];

function applyFilters() {
  const chosen = [...filters.elements].filter((select) => select.value);
  let shown = 0;
  for (const item of discrepancies) {
    item.hidden = chosen.some((select) => item.dataset[select.name] !== select.value);
    shown += item.hidden ? 0 : 1;
  }
  // A printout of a filtered list must say that it is one.
  filters.classList.toggle("active", chosen.length > 0);
  const status = document.getElementById("shown");
  const choices = chosen.map((select) => select.selectedOptions[0].text).join(status.dataset.and);
  const values = { shown, total: discrepancies.length, choices };
  const text = chosen.length ? status.dataset.filtered : status.dataset.all;
  status.textContent = text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function reveal(id) {
  const target = document.getElementById(id);
  if (target?.matches("details")) target.open = true;
}

// Scrolls only the pages, so that the value stays in view beside its box.
function choose(button) {
  const review = button.closest(".review");
  const numbers = button.dataset.boxes.split(" ");
  for (const other of review.querySelectorAll("button")) other.setAttribute("aria-pressed", other === button);
  for (const box of review.querySelectorAll("rect")) box.classList.toggle("chosen", numbers.includes(box.dataset.box));
  const pages = review.querySelector(".pages");
  const pane = pages.getBoundingClientRect();
  const box = review.querySelector(".chosen").getBoundingClientRect();
  const [top, bottom] = [Math.max(pane.top, 0), Math.min(pane.bottom, innerHeight)];
  pages.scrollBy((box.left + box.right - pane.left - pane.right) / 2, (box.top + box.bottom - top - bottom) / 2);
}

function chooseByBox(box) {
  const buttons = [...box.closest(".review").querySelectorAll("button")];
  buttons.find((button) => button.dataset.boxes.split(" ").includes(box.dataset.box))?.focus();
}

// A folded notice would not be printed.
let unfoldedForPrint = [];
addEventListener("beforeprint", () => {
  const wanted = document.getElementById("print-all").checked ? "details" : "details.attention";
  unfoldedForPrint = [...document.querySelectorAll(`${wanted}:not([open])`)];
  for (const details of unfoldedForPrint) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of unfoldedForPrint) details.open = false;
});

for (const kind of ["click", "focusin"]) {
  document.addEventListener(kind, ({ target }) => {
    if (target.matches("[data-boxes]")) choose(target);
    else if (target.matches("[data-box]")) chooseByBox(target);
  });
}
if (filters) {
  filters.hidden = false;
  filters.addEventListener("change", applyFilters);
  applyFilters();
}
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash.slice(1) ?? ""));
reveal(location.hash.slice(1));
