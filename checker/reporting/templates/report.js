"use strict";
const filters = document.getElementById("filters");
const selects = filters ? [...filters.querySelectorAll("select")] : [];

// A filter hides only what has its attribute, so a product's choice reaches the whole report.
function applyFilters() {
  const chosen = selects.filter((select) => select.value);
  for (const item of document.querySelectorAll("[data-product]")) {
    const isOut = chosen.some(({ name, value }) => item.dataset[name]?.split(" ").includes(value) === false);
    item.classList.toggle("out", isOut);
  }
  // A filtered report must say that it is one, on the screen and on paper.
  filters.classList.toggle("active", chosen.length > 0);
  const status = document.getElementById("shown");
  const choices = chosen.map((select) => select.selectedOptions[0].text).join(status.dataset.and);
  const [shown, total] = [".discrepancy:not(.out)", ".discrepancy"].map((it) => document.querySelectorAll(it).length);
  const text = chosen.length ? status.dataset.filtered : status.dataset.all;
  status.textContent = text.replace(/\{(\w+)\}/g, (_, name) => ({ shown, total, choices })[name]);
  rememberFilters();
}

// In the browser's history, where Back and a reload find them.
function rememberFilters() {
  history.replaceState(selects.map((select) => select.value), "");
}

function setFilters(values) {
  for (const [index, select] of selects.entries()) {
    select.selectedIndex = Math.max([...select.options].findIndex((option) => option.value === values?.[index]), 0);
  }
  applyFilters();
}

function reveal(id) {
  const target = document.getElementById(id);
  if (target?.matches("details")) target.open = true;
}

function around(elements) {
  const boxes = elements.map((it) => it.getBoundingClientRect());
  const [left, top] = ["left", "top"].map((side) => Math.min(...boxes.map((box) => box[side])));
  const [right, bottom] = ["right", "bottom"].map((side) => Math.max(...boxes.map((box) => box[side])));
  return new DOMRect(left, top, right - left, bottom - top);
}

// Scrolls only this pane, so that what was clicked in the other stays where it is.
function centre(pane, elements) {
  const [frame, box] = [around([pane]), around(elements)];
  const [top, bottom] = [Math.max(frame.top, 0), Math.min(frame.bottom, innerHeight)];
  const middle = top < bottom ? (top + bottom) / 2 : frame.top + frame.height / 2;
  pane.scrollBy(box.left + (box.width - pane.clientWidth) / 2 - frame.left, box.top + box.height / 2 - middle);
}

function choose(button) {
  const review = button.closest(".review");
  const numbers = button.dataset.boxes.split(" ");
  for (const other of review.querySelectorAll("button")) other.setAttribute("aria-pressed", other === button);
  for (const box of review.querySelectorAll("rect")) box.classList.toggle("chosen", numbers.includes(box.dataset.box));
}

// As many as the pane is high. Where a value wraps, the page shrinks until both its ends fit a narrow screen.
function showBoxes(review) {
  const pages = review.querySelector(".pages");
  pages.style.removeProperty("--zoom");
  const chosen = [...pages.querySelectorAll(".chosen")];
  const boxes = chosen.filter((box) => box === chosen[0] || around([chosen[0], box]).height < 0.9 * pages.clientHeight);
  pages.style.setProperty("--zoom", Math.min((0.95 * pages.clientWidth) / around(boxes).width, 1));
  centre(pages, boxes);
  const { top, bottom } = around(boxes);
  if (top < 0 || bottom > innerHeight) {
    review.scrollIntoView({ block: "nearest" });
    centre(pages, boxes);
  }
}

function chooseByValue(button) {
  choose(button);
  showBoxes(button.closest(".review"));
}

function chooseByBox(box) {
  const buttons = [...box.closest(".review").querySelectorAll("button")];
  const button = buttons.find((it) => it.dataset.boxes.split(" ").includes(box.dataset.box));
  if (!button) return;
  choose(button);
  centre(button.closest(".record"), [button]);
  button.focus({ preventScroll: true });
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

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-boxes]")) chooseByValue(target);
  else if (target.matches("[data-box]")) chooseByBox(target);
});
document.addEventListener("focusin", ({ target }) => {
  if (!target.matches("[data-boxes][aria-pressed=false]:focus-visible")) return;
  target.closest(".review").scrollIntoView({ block: "nearest" });
  chooseByValue(target);
});
if (filters) {
  filters.hidden = false;
  filters.addEventListener("change", applyFilters);
  document.getElementById("clear").addEventListener("click", () => setFilters([]));
  addEventListener("hashchange", rememberFilters);
  setFilters(history.state);
}
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash.slice(1) ?? ""));
reveal(location.hash.slice(1));
