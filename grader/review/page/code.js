// The code pane: files, the line cursor, and notes between the lines.

import { $, button, element, span } from "./dom.js";
import { act, address, request, session } from "./session.js";

const KEPT = 30;
const fetched = new Map();
let files = [];
let shown = { key: "", file: 0, line: 0 };
let onRemark = () => {};

export const whenRemarking = (listener) => (onRemark = listener);

export function fetchCode(handle, run) {
  const url = address(`code/${handle}`, { run });
  if (!fetched.has(url)) {
    fetched.set(url, request(url));
    fetched.get(url).catch(() => fetched.delete(url));
    if (fetched.size > KEPT) fetched.delete(fetched.keys().next().value);
  }
  return fetched.get(url);
}

export async function showCode() {
  const { student } = session.view;
  files = student ? await fetchCode(student.handle, session.view.run) : [];
  const key = student ? `${student.handle} ${student.criterion}` : "";
  const isNew = key !== shown.key || !files[shown.file];
  if (isNew) shown = { key, ...placeOfInterest(student) };
  draw();
  if (isNew) $("code").scrollTop = Math.max(0, lineTop() - $("code").clientHeight / 4);
}

export function cursor() {
  const line = files[shown.file]?.lines[shown.line];
  return line && { at: [shown.file, shown.line], place: line[0] };
}

export function moveCursor(step) {
  const count = files[shown.file]?.lines.length ?? 0;
  if (count) point(Math.max(0, Math.min(shown.line + step, count - 1))).scrollIntoView({ block: "nearest" });
}

export function turnFile(step) {
  if (files.length) openFile((shown.file + step + files.length) % files.length);
}

function openFile(file) {
  shown = { ...shown, file, line: 0 };
  draw();
  $("code").scrollTop = 0;
}

// The first line that the grader remarks on, or else the definition of the criterion's function.
function placeOfInterest(student) {
  const first = student?.notes.find((note) => !note.id);
  const defines = ([style, text]) => style === "defined" && text === student.criterion;
  for (const test of [([place]) => place === first?.place, ([, , stretches]) => stretches.some(defines)]) {
    for (const [file, { lines }] of files.entries()) {
      const line = lines.findIndex(test);
      if (line >= 0) return { file, line };
    }
  }
  return { file: 0, line: 0 };
}

const lineElement = (index) => $("code").querySelectorAll(".code-line")[index];
const lineTop = () => (lineElement(shown.line)?.offsetTop ?? 0) - $("code").offsetTop;

function point(index) {
  lineElement(shown.line)?.removeAttribute("aria-current");
  shown.line = index;
  return Object.assign(lineElement(index) ?? {}, { ariaCurrent: "true" });
}

function noteElement(note, isLoose) {
  const text = isLoose && note.place ? `${note.place}: ${note.text}` : note.text;
  if (!note.id) return element("div", { className: "note" }, text);
  return button(() => act(() => onRemark(note)), { className: "note", title: "Change this comment" }, text);
}

function draw() {
  const notes = session.view.student?.notes ?? [];
  const places = new Set(files.flatMap((file) => file.lines.map(([place]) => place)));
  const file = files[shown.file];
  const drawn = document.createDocumentFragment();
  drawn.append(...notes.filter((note) => !places.has(note.place)).map((note) => noteElement(note, true)));
  for (const [index, [place, number, stretches]] of (file?.lines ?? []).entries()) {
    const gutter = Object.assign(span("gutter", number), { title: "Comment on this line" });
    const code = element("code", {}, ...stretches.map(([style, text]) => (style ? span(style, text) : text)));
    // A wrapped line goes on to the right of its own indent, or it would look like another block.
    const indent = code.textContent.match(/^[ \t]*/)[0].replaceAll("\t", "    ").length;
    code.style.setProperty("--hang", `${Math.min(4 * Math.ceil(indent / 4) + 8, 24)}ch`);
    const onclick = (event) => act(() => point(index) && event.target === gutter && onRemark());
    drawn.append(element("div", { className: index && number.endsWith(":1") ? "code-line new-cell" : "code-line", onclick }, gutter, code));
    drawn.append(...notes.filter((note) => note.place === place).map((note) => noteElement(note, false)));
  }
  const ending = !file ? "There is no code." : file.left_out && `${file.left_out} more lines are not shown.`;
  if (ending && session.view.student) drawn.append(element("p", { className: "quiet" }, ending));
  const top = $("code").scrollTop;
  $("code").replaceChildren(drawn);
  $("code").scrollTop = top;
  point(shown.line);
  const tab = ({ name }, index) => button(() => openFile(index), { ariaCurrent: index === shown.file }, name);
  $("files").replaceChildren(...files.map(tab));
}
