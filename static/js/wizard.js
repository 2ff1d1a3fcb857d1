// The trade-off chart's points, the ticks that choose drives to compare, and what follows the focus.
"use strict";

document.addEventListener("click", (event) => {
  const point = event.target.closest('a[href^="#pick:"]');
  if (!point) return;
  event.preventDefault();
  const button = document.getElementById("pick-point");
  button.value = point.getAttribute("href").slice(1);
  button.click();
});

// A tick changes no result, so it starts no search.
window.addEventListener("input", (event) => {
  if (!event.target.getAttribute("name")?.startsWith("compare.")) return;
  event.stopPropagation();
  const boxes = [...document.querySelectorAll('input[name^="compare."]')];
  const full = boxes.filter((box) => box.checked || box.type === "hidden").length >= 4;
  for (const box of boxes) box.disabled = full && !box.checked && box.type !== "hidden";
}, true);

// The picture lights up what the field in use means.
function lightUp() {
  const { name } = document.activeElement;
  for (const mark of document.querySelectorAll("[data-about]")) {
    mark.classList.toggle("lit", mark.dataset.about.split(" ").includes(name));
  }
}
for (const event of ["focusin", "htmx:afterSettle", "DOMContentLoaded"]) document.addEventListener(event, lightUp);

// A button that opens a part's editor may stand far from it, and one that is gone leaves the keyboard nowhere.
document.addEventListener("htmx:afterSettle", ({ detail }) => {
  const pressed = detail.requestConfig?.triggeringEvent?.submitter;
  if (!pressed) return;
  const opened = document.querySelector(".part.open [aria-expanded]");
  if (opened && (/^(edit|stage):/.test(pressed.value) || !pressed.isConnected)) {
    opened.focus({ preventScroll: true });
    opened.closest(".part").scrollIntoView({ block: "nearest" });
  }
});
