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
  const by = chosen.length ? `, filtered by ${chosen.map((select) => select.value).join(" and ")}` : "";
  document.getElementById("shown").textContent = `${shown} of ${discrepancies.length} shown${by}`;
}

function reveal(id) {
  const target = document.getElementById(id);
  if (target?.matches("details")) target.open = true;
}

if (filters) {
  filters.hidden = false;
  filters.addEventListener("change", applyFilters);
  applyFilters();
}
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash.slice(1) ?? ""));
reveal(location.hash.slice(1));
