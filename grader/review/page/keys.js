// The keyboard. The table of commands is the help too.

import { accept, endSearch, go, remark, save, search, sideways, turnQueue, undo } from "./actions.js";
import { moveCursor, turnFile } from "./code.js";
import { $, element, say } from "./dom.js";
import * as form from "./form.js";
import { flip } from "./frame.js";
import { scrollPane, togglePane } from "./panes.js";
import { act, isBusy, keepSettings, session, settings } from "./session.js";

// Each has its keys, what they do, and an action that is given 1 for the first key and -1 for another, and its index.
const COMMANDS = [
  [["0-9"], "Type a score"],
  [["Enter"], "Save, and go to the next that is open", save],
  [["f"], "Fill in full marks", form.fullMarks],
  [["a"], "Let the automatic score stand, or settle the flags", accept],
  [["c"], "Write a comment; ↓ picks an earlier one", () => form.focusOn("comment")],
  [["r"], "Then a digit: use that comment again, with its score", () => (awaitsDigit = true)],
  [["l"], "Comment on the line at the cursor", () => remark()],
  [["g"], "Comment on the whole submission", () => remark({ place: "" })],
  [["u", "U"], "Undo, redo", (step) => undo(step < 0)],
  [["Escape"], "Drop what you have typed, or else end the search", () => (form.isInUse() ? form.resetForm() : endSearch())],
  [["j", "k"], "Next, previous", (step) => go({ move: step > 0 ? "next" : "previous" })],
  [["q", "Q"], "Next queue, previous queue", turnQueue],
  [["ArrowRight", "ArrowLeft"], "Another of the group, or another criterion", sideways],
  [["x"], "Leave this student out of the group's mark", () => flip(session.view.student?.handle, go)],
  [["ArrowDown", "ArrowUp"], "Move the cursor in the code", moveCursor],
  [["PageDown", "PageUp"], "The same, by 20 lines", (step) => moveCursor(20 * step)],
  [["]", "["], "Next file, previous file", turnFile],
  [[" ", "b"], "Scroll the PDF, or else the report", scrollPane],
  [["i", "o", "p"], "Show or hide the code, the report, the PDF", (_, at) => togglePane(["code", "report", "pdf"][at])],
  [["/"], "Find in this queue", () => ($("search").focus(), $("search").select())],
  [["n"], "Hide or show names", toggleNames],
  [["s"], "Your name, and your part of the queues", () => $("open-settings").click()],
  [["?"], "This list", () => $("help").showModal()],
];
const NAMES = { ArrowRight: "→", ArrowLeft: "←", ArrowDown: "↓", ArrowUp: "↑", " ": "Space", Escape: "Esc" };
const DECIDING = new Set(["Enter", "a", "u", "U"]);
let awaitsDigit = false;
let hasKeysAhead = false;

function toggleNames() {
  settings.blind = !settings.blind;
  keepSettings();
  say(""); // It may hold a name.
  return go({ search: "" });
}

export function drawHelp() {
  for (const [keys, text] of COMMANDS) {
    const shown = keys.flatMap((key) => [element("kbd", {}, NAMES[key] ?? key), " "]);
    $("help").lastChild.append(element("dt", {}, ...shown), element("dd", {}, text));
  }
}

export function onKey(event) {
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  const isAltArrow = event.altKey && event.key.length > 1;
  if (isShortcut || isAltArrow || event.isComposing || isInDialog()) return;
  const { key, shiftKey } = event;
  if (event.repeat && DECIDING.has(key) && !isTyping()) return event.preventDefault();
  // A search need not wait for the last letter's results, but no key may overtake one that is waiting.
  const isSearching = document.activeElement === $("search") && key !== "Enter" && key !== "Escape";
  if (isBusy() && !/^F\d/.test(key) && (hasKeysAhead || !isSearching)) {
    event.preventDefault();
    hasKeysAhead = true;
    return act(() => isInDialog() || (actionFor(key, shiftKey) ?? (() => type(key, shiftKey)))());
  }
  hasKeysAhead &&= isBusy();
  const isForControl = (key === "Enter" || key === " ") && event.target.matches?.("button, a, summary");
  const action = isForControl ? null : actionFor(key, shiftKey);
  if (!action) return;
  event.preventDefault();
  act(action);
}

const isInDialog = () => document.querySelector("dialog[open]") !== null;
const isTyping = () => document.activeElement.matches("#score, #comment, #search, select");

// What the key does where the focus is now; nothing if it is left to the browser.
function actionFor(key, shiftKey) {
  if (!session.view || key === "Shift") return null;
  if (isTyping()) return actionInField(document.activeElement.id, key, shiftKey);
  const wasAwaited = awaitsDigit;
  awaitsDigit = false;
  if (wasAwaited && /^[1-9]$/.test(key)) return () => form.reuse(key - 1);
  if (/^[\d.]$/.test(key)) return () => (form.focusOn("score"), type(key));
  return commandFor(key);
}

function commandFor(key) {
  const [keys, , action] = COMMANDS.find(([own]) => own.includes(key)) ?? [];
  return action && (() => action(key === keys[0] ? 1 : -1, keys.indexOf(key)));
}

function actionInField(id, key, shiftKey) {
  if (id === "search") return { Enter: () => $("search").blur(), Escape: endSearch }[key];
  if (key === "Escape") return () => (form.resetForm(), say(""));
  if (key === "Enter") return shiftKey ? null : save;
  if (id === "score" && /^[crjkqQlg]$/.test(key)) return () => ($("score").blur(), commandFor(key)());
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  return id === "comment" && step && form.canCycle(step) ? () => form.cycleReusable(step) : null;
}

// What the browser would have done with a key that came while the page was busy.
function type(key, shiftKey) {
  const field = document.activeElement;
  if (!field.matches("#score, #comment, #search")) return;
  if (key === "Tab") return form.focusOn(shiftKey ? "score" : "comment");
  const { selectionStart: start, selectionEnd: end } = field;
  if (key === "Backspace") field.setRangeText("", Math.max(0, start - (start === end)), end, "end");
  else if (key === "Enter" || [...key].length === 1) field.setRangeText(key === "Enter" ? "\n" : key, start, end, "end");
  // The keys that follow a search are meant for what it finds.
  return field === $("search") ? search() : field.dispatchEvent(new Event("input"));
}
