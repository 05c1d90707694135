"use strict";
const search = document.getElementById("search");
const fold = document.getElementById("fold");
const entries = [...document.querySelectorAll(".entry")].map((element) => ({ element, text: element.textContent.toLowerCase() }));

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  entries.forEach(({ element, text }) => (element.hidden = !words.every((word) => text.includes(word))));
  const shown = entries.filter(({ element }) => !element.hidden).length;
  document.getElementById("shown").textContent = `${shown} of ${entries.length} shown`;
}

search.addEventListener("input", filter);
fold.addEventListener("click", () => {
  const open = fold.textContent === "Expand all";
  entries.forEach(({ element }) => (element.open = open));
  fold.textContent = open ? "Collapse all" : "Expand all";
});
filter();
