"use strict";
const search = document.getElementById("search");
const gaps = document.getElementById("gaps");
const fold = document.getElementById("fold");
const subjects = [...document.querySelectorAll(".subject")];
const conditions = [...document.querySelectorAll(".condition")].map((element) => ({
  element,
  text: (element.dataset.path + " " + element.textContent).toLowerCase(),
}));

function setOpen(open) {
  subjects.filter((subject) => subject.matches("main > *") || open).forEach((subject) => (subject.open = open));
  fold.textContent = open ? "Collapse all" : "Expand all";
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  let shown = 0;
  for (const { element, text } of conditions) {
    const wanted = (!gaps.checked || element.classList.contains("gap")) && words.every((word) => text.includes(word));
    element.hidden = !wanted;
    shown += wanted ? 1 : 0;
  }
  subjects.forEach((subject) => (subject.hidden = !subject.querySelector(".condition:not([hidden])")));
  document.getElementById("shown").textContent = `${shown} of ${conditions.length} conditions shown`;
  setOpen(true);
}

search.addEventListener("input", filter);
gaps.addEventListener("change", filter);
fold.addEventListener("click", () => setOpen(fold.textContent !== "Collapse all"));
filter();
// A long page opens as an overview.
setOpen(conditions.length <= 100);
