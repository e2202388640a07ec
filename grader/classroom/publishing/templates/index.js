"use strict";

const table = document.querySelector("#students table");
const rows = [...table.tBodies[0].rows];

function sortBy(header) {
  const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const compare = header.classList.contains("number")
    ? (a, b) => parseFloat(a) - parseFloat(b)
    : new Intl.Collator(undefined, { numeric: true }).compare;
  const keyed = rows.map((row) => [row.cells[header.cellIndex].textContent.trim(), row]);
  // An empty cell is no zero, so it goes last in either direction.
  keyed.sort(([a], [b]) => (a && b ? direction * compare(a, b) : !a - !b));
  table.tBodies[0].replaceChildren(...keyed.map(([, row]) => row));
}

function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

const SEARCHED_COLUMNS = [0, 2, 3, 4];
const searchable = rows.map((row) => plain(SEARCHED_COLUMNS.map((i) => row.cells[i].textContent).join(" ")));

function search(query) {
  const wanted = plain(query.trim());
  rows.forEach((row, index) => (row.hidden = !searchable[index].includes(wanted)));
  const count = rows.filter((row) => !row.hidden).length;
  document.querySelector("#found").textContent = wanted ? `${count} of ${rows.length}` : "";
}

const decisions = new Map();
const box = document.querySelector("#decisions");
let uncopied = false;

function decide(item) {
  const [score, comment] = item.querySelectorAll("input");
  const text = comment.value.trim().replace(/^[-=+@]/, "'$&");
  const cells = `,${score.value},${text && `"${text.replaceAll('"', '""')}"`},`;
  if (score.value || text) {
    decisions.set(item, item.dataset.line.replace(/,,,(?=\w+$)/, () => cells));
  } else {
    decisions.delete(item);
  }
  uncopied = decisions.size > 0;
  box.hidden = !uncopied;
  box.control.value = [...decisions.values()].map((line) => `${line}\n`).join("");
}

table.tHead.addEventListener("click", (event) => sortBy(event.target.closest("th")));
document.querySelector("#search").addEventListener("input", (event) => search(event.target.value));
document.querySelector("#review").addEventListener("input", (event) => decide(event.target.closest(".decision")));
box.control.addEventListener("focus", () => box.control.select());
box.control.addEventListener("copy", () => (uncopied = false));
addEventListener("beforeunload", (event) => uncopied && event.preventDefault());
