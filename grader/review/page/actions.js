// Going somewhere, and deciding something.

import { cursor, fetchCode, showCode } from "./code.js";
import { $, say } from "./dom.js";
import * as form from "./form.js";
import { drawFrame, forgetTicks, ticked } from "./frame.js";
import { showPanes } from "./panes.js";
import { address, request, session, settings } from "./session.js";

// What was typed is saved before the page moves on.
export async function go(change = {}) {
  // A group's mark may be half written while its members are looked through.
  if (change.student && !form.remarkInHand()) return show(change, { keepsTyping: form.isDirty() });
  if (session.view && form.isDirty()) await send();
  await show(change);
}

export async function show(change = {}, { keepsTyping = false } = {}) {
  const isOther = change.move || "item" in change;
  const reset = isOther ? { student: "", member: "" } : {};
  // Each flag opens at the score that it is about, whichever was chosen for the student before.
  if (isOther && [change.queue, session.at.queue].includes("flags")) reset.criterion = "";
  const { move, ...at } = { ...session.at, ...reset, ...change };
  const { part, parts } = settings;
  const view = await request(address("view", { ...at, move, part, parts }));
  if (view.student) await fetchCode(view.student.handle, view.run);
  session.view = view;
  session.at = { ...at, queue: view.queue, item: view.item };
  history.replaceState(null, "", `#${new URLSearchParams({ queue: view.queue, item: view.item })}`);
  if (document.activeElement !== $("search")) $("search").value = at.search ?? "";
  drawFrame(go);
  if (keepsTyping) form.keepTyping();
  else form.resetForm();
  showPanes();
  await showCode();
  if (view.following) fetchCode(view.following, view.run);
}

export async function decide(kind, details) {
  const { state, queue, item, student } = session.view;
  try {
    const outcome = await request("decide", { kind, seen: state.revision, marker: settings.marker, queue, item, ...details });
    if (details.students) forgetTicks();
    // By the time that it is read, the page shows the next student.
    const isForOne = details.student || (details.students?.length === 1 && details.students[0] === student.handle);
    say(isForOne ? `${student.label} · ${outcome.message}` : outcome.message);
    return outcome;
  } catch (error) {
    if (error.isConflict) await show({}, { keepsTyping: true });
    throw error;
  }
}

function whom() {
  const { student, kind } = session.view;
  return { students: kind === "group" ? ticked() : [student.handle], criterion: student.criterion };
}

function send() {
  const { student, kind } = session.view;
  const remark = form.remarkInHand();
  const { score, comment } = form.values();
  if (remark) return decide("remark", { student: student.handle, comment, at: remark.at, replaces: remark.id });
  const member = session.at.member ? Number(session.at.member) : null;
  return decide("mark", { ...whom(), score, comment, member, upholds: kind === "group" });
}

async function advance() {
  await show({ move: "open" });
  const { tabs, queue, kind } = session.view;
  if (kind === "everyone" || tabs.find((each) => each.id === queue).open) return;
  const isAllDone = tabs.every((each) => each.kind === "everyone" || !each.open);
  say(`${$("said").textContent} ${isAllDone ? "Every queue is done." : "This queue is done: q goes to the next."}`);
}

export async function save() {
  const { student, kind } = session.view;
  if (!student) return;
  const { score, comment } = form.values();
  const isFinished = !form.remarkInHand() && !session.at.member && (kind === "group" ? score || comment : kind === "review" && score);
  if (form.isDirty() || (kind === "group" && isFinished)) await send();
  if (kind !== "flags") return isFinished ? advance() : show();
  await show({ criterion: student.criterion });
  if (score && student.flags.length && !session.view.student?.flags.length) await advance();
}

export async function accept() {
  if (!session.view.student) return;
  const meant = whom(); // Before a save changes who is ticked.
  if (form.isDirty()) await go();
  const { student, kind } = session.view;
  await (form.settlesFlags() ? decide("settle", { student: student.handle }) : decide("uphold", meant));
  await (kind === "everyone" ? show() : advance());
}

export async function undo(redo) {
  const { queue, item } = await decide("undo", { redo });
  await show(item === session.at.item && queue === session.at.queue ? {} : { queue, item, search: "" });
}

// With no note, on the line at the cursor.
export async function remark(note) {
  const target = note ?? cursor();
  if (!session.view.student || !target) return;
  if (form.isDirty()) await go();
  const earlier = !target.id && session.view.student.notes.find((each) => each.id && each.place === target.place);
  form.beginRemark({ ...target, ...earlier });
}

export const search = () => $("search").value !== session.at.search && go({ search: $("search").value, item: "" });

// The student who was found stays on the page.
export async function endSearch() {
  $("search").value = "";
  $("search").blur();
  if (session.at.search) await go({ search: "" });
}

export function turnQueue(step) {
  const { tabs, queue } = session.view;
  const index = tabs.findIndex((each) => each.id === queue);
  return go({ queue: tabs.at((index + step) % tabs.length).id, item: "", search: "" });
}

// In a group, to another student; elsewhere, to another criterion.
export function sideways(step) {
  const { student, kind } = session.view;
  if (!student || kind === "review") return;
  const ids = kind === "group" ? student.group.map(([handle]) => handle) : student.fields.map(({ id }) => id);
  const next = ids.at((ids.indexOf(kind === "group" ? student.handle : student.criterion) + step) % ids.length);
  return go({ [kind === "group" ? "student" : "criterion"]: next });
}
