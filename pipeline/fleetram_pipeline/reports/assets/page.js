"use strict";
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const ascending = heading.getAttribute("aria-sort") !== "ascending";
  const isText = heading.classList.contains("t");
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  const keyed = Array.from(body.rows, (row) => {
    const text = row.cells[heading.cellIndex].textContent.trim();
    return { row, text, number: parseFloat(text.replace(/[,<]/g, "")), blank: text === "–" };
  });
  // Blanks stay last either way.
  keyed.sort((a, b) => a.blank - b.blank
    || (ascending ? 1 : -1) * (isText ? collator.compare(a.text, b.text) : a.number - b.number || 0));
  for (const { row } of keyed) body.append(row);
}

function addFilter(grid, rows) {
  const input = document.createElement("input");
  input.type = "search";
  input.placeholder = input.ariaLabel = document.body.dataset.filter;
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = Array.from(row.cells, (cell) => cell.textContent).join(" ").toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
  });
  grid.querySelector("h4").after(input);
}

for (const grid of document.querySelectorAll(".grid")) {
  const table = grid.querySelector("table");
  for (const heading of table.tHead.rows[0].cells) heading.tabIndex = 0;
  if (table.tBodies[0].rows.length > 5 && !grid.closest(".beside")) addFilter(grid, table.tBodies[0].rows);
}
document.addEventListener("click", (event) => event.target.matches("th") && sortBy(event.target));
document.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("th") && sortBy(event.target));
