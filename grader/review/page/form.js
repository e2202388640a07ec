// The one form: a criterion's score and comment, or a remark on a line or on the whole submission.

import { $, button, element, span } from "./dom.js";
import { act, session } from "./session.js";

const NUMBERED = 9;
let remark = null;
let given = ["", ""];
let typed = "";
let chosen = -1;
let offeredScore = null;

export const field = () => session.view.student?.fields.find((each) => each.id === session.view.student.criterion);
export const remarkInHand = () => remark;
export const values = () => ({ score: $("score").value.trim(), comment: $("comment").value.trim() });
export const isDirty = () => values().score !== given[0] || values().comment !== given[1];
export const isInUse = () => isDirty() || remark || $("form").contains(document.activeElement);

export function resetForm() {
  remark = null;
  fill(session.view.student?.given ?? ["", ""]);
  if ($("form").contains(document.activeElement)) document.activeElement.blur();
}

// What was typed stays, beside what is now saved.
export function keepTyping() {
  if (remark) remark.id = "";
  else given = session.view.student?.given ?? given;
  drawForm();
}

export function beginRemark(note) {
  remark = { ...note };
  fill(["", note.text ?? ""]);
  $("comment").focus();
}

export function focusOn(id) {
  $(id).focus();
  if (id === "score") $(id).select();
}

// It still takes Enter, so that a comment typed in the wrong place gives no points away.
export function fullMarks() {
  if (!field() || remark || field().id.startsWith("(")) return;
  $("score").value = field().most;
  focusOn("score");
}

export function reuse(index) {
  const pick = matching()[index];
  if (!pick) return;
  const isAdded = !typed && chosen < 0 && values().comment && !values().comment.includes(pick[1]);
  take(pick[0], isAdded ? `${values().comment} ${pick[1]}` : pick[1]);
}

// The arrows belong to the text where it has lines of its own, or is no search for an earlier comment.
export const canCycle = (step) => chosen >= 0 || (step > 0 && matching().length && !$("comment").value.includes("\n"));

export function cycleReusable(step) {
  const picks = matching();
  chosen = Math.max(-1, Math.min(chosen + step, picks.length - 1));
  take(...(picks[chosen] ?? ["", typed]));
}

export function commentTyped() {
  [typed, chosen] = [$("comment").value, -1];
  drawReusable();
}

function take(score, comment) {
  if (!remark && (!values().score || values().score === offeredScore)) $("score").value = offeredScore = score;
  $("comment").value = comment;
  $("comment").focus();
  drawReusable();
}

function fill(pair) {
  [$("score").value, $("comment").value] = given = pair;
  [typed, chosen, offeredScore] = ["", -1, null];
  drawForm();
}

function matching() {
  const { student } = session.view;
  const words = typed.toLowerCase().split(/\s+/);
  const all = (remark ? student?.reusable_remarks : student?.reusable) ?? [];
  return all.filter(([, text]) => words.every((word) => text.toLowerCase().includes(word))).slice(0, NUMBERED);
}

function drawForm() {
  const { student, kind } = session.view;
  $("form").hidden = !student;
  if (!student) return;
  const { id, title, automatic, most, status } = field();
  $("subject").textContent = remark ? remark.place || "The whole submission" : id.startsWith("(") ? title : id;
  $("scoring").hidden = !!remark;
  $("score").placeholder = status === "review" && automatic === "0" ? "" : automatic;
  $("most").textContent = `/ ${most}`;
  $("accept").hidden = !!remark || !(settlesFlags() || ($("score").placeholder && !id.startsWith("(")));
  $("accept").firstChild.textContent = settlesFlags() ? "Settle" : "Let it stand";
  const team = ["The whole team", ...student.team].map((name, at) => element("option", { value: at ? at - 1 : "" }, name));
  $("member").replaceChildren(...team);
  $("member").value = session.at.member ?? "";
  $("member").hidden = !student.team.length || kind === "group" || !!remark;
  drawReusable();
}

export function settlesFlags() {
  const { student, kind } = session.view;
  return kind === "flags" || (kind === "everyone" && student.flags.length > 0);
}

function drawReusable() {
  const chip = ([score, text], index) => {
    const properties = { title: text, ariaCurrent: index === chosen };
    const key = typed ? "" : element("kbd", {}, `r${index + 1}`);
    return button(() => act(() => reuse(index)), properties, key, " ", score && element("b", {}, `${score} `), text);
  };
  const chips = matching().map(chip);
  const hint = typed ? chips.length && "↓ picks one" : !chips.length && "Your comments gather here, to use again.";
  $("reusable").replaceChildren(...chips, span("quiet", hint));
}
