// All that surrounds the panes: the queues, what the grader says, the group, and the state of the files.

import { $, button, element, prose, reveal, span } from "./dom.js";
import { act, session, settings } from "./session.js";

const GROUP_SHOWN = 40;
let chosen = { item: "", ticks: new Map() };

export const ticked = () => session.view.student.group.filter(isTicked).map(([handle]) => handle);
const isTicked = ([handle, , , differs]) => chosen.ticks.get(handle) ?? !differs;
export const forgetTicks = () => chosen.ticks.clear();

export function flip(handle, go) {
  const member = session.view.student?.group.find(([own]) => own === handle);
  if (member) chosen.ticks.set(handle, !isTicked(member));
  drawGroup(go);
}

export function drawState({ problem, lost, behind, why_behind: why }) {
  Object.assign($("problem"), { hidden: !problem, textContent: `Nothing can be saved until this is fixed. ${problem}` });
  $("lost").hidden = !lost;
  const lines = lost === 1 ? "1 line that was" : `${lost} lines that were`;
  $("lost").firstChild.textContent = `An edit by hand took out or reverted ${lines} saved here.`;
  const files = "Reports and grade files are";
  $("files-state").textContent = why ? `${files} behind. ${why}` : `${files} ${behind ? "catching up…" : "up to date"}`;
  $("files-state").className = why ? "failed" : "quiet";
}

export function drawFrame(go) {
  const { view } = session;
  const link = (at) => () => act(() => go(at));
  document.title = `Review: ${($("title").textContent = view.title)}`;
  $("similar").hidden = !view.has_similar;
  const part = settings.parts > 1 && `part ${settings.part} of ${settings.parts}`;
  const share = [settings.marker, part, settings.blind && "names hidden"].filter((each) => each);
  $("share").textContent = share.join(" · ") || "Split the queue, hide names";
  const tab = ({ id, title, kind, count, open }) => {
    const left = kind === "everyone" ? span("quiet", `${count}`) : open ? span("review", `${open} left`) : span("passed", "done");
    const name = span("", kind === "review" ? `Review ${title}` : title);
    return button(link({ queue: id, item: "", search: "" }), { ariaCurrent: id === view.queue }, name, left);
  };
  $("tabs").replaceChildren(...view.tabs.map(tab));
  const row = ({ id, label, detail, done }) => {
    const properties = { ariaCurrent: id === view.item, className: done ? "done" : "", title: label };
    return button(link({ item: id }), properties, element("span", {}, ...prose(label)), span("", detail));
  };
  $("rows").replaceChildren(...view.rows.map(row));
  drawState(view.state);
  drawBrief(view);
  drawGroup(go);
  drawFields(view, link);
  [$("tabs"), $("rows"), $("fields")].forEach(reveal);
}

function drawBrief({ student, kind, heading, advice, index, count }) {
  const nothing = session.at.search ? `Nothing in this queue matches “${session.at.search}”` : "Nothing is here";
  const place = `${index + 1} of ${count}`;
  $("who").textContent = !student ? nothing : kind === "group" ? student.criterion : student.label;
  const { title, score, comment, marker } = student?.fields.find((each) => each.id === student.criterion) ?? {};
  const about = kind === "group" ? [!student?.facts.some(([, text]) => text === heading) && heading] : [student?.id, title];
  $("about").replaceChildren(...prose(student ? [...about, place].filter((each) => each).join(" · ") : ""));
  $("total").textContent = !student ? "" : kind === "group" ? `${student.label}: ${student.total}` : student.total;
  if (!student) return $("evidence").replaceChildren();
  const paragraph = (className, text) => text && element("p", { className }, ...prose(text));
  const fact = ([label, text]) => element("p", { className: "fact" }, span("quiet", label), element("code", {}, text));
  const mark = (score || comment) && `Marked${marker && ` by ${marker}`}: ${[score, comment].filter((each) => each).join(" · ")}`;
  const parts = [
    paragraph("failed", student.fault && `Not graded, through no fault of the student's: ${student.fault}`),
    ...student.flags.map((text) => paragraph("flag", `⚑ ${text}`)),
    ...(student.facts.length ? student.facts.map(fact) : [paragraph("", !student.flags.includes(student.message) && student.message)]),
    paragraph("quiet", advice),
    paragraph("review", mark),
  ];
  $("evidence").replaceChildren(...parts.filter((each) => each));
}

function drawGroup(go) {
  const { student, item } = session.view;
  if (chosen.item !== item) chosen = { item, ticks: new Map() };
  $("group").hidden = !student?.group.length;
  if ($("group").hidden) return;
  const start = Math.max(0, student.group.findIndex(([handle]) => handle === student.handle) - GROUP_SHOWN / 2);
  const chip = (member) => {
    const [handle, label, score] = member;
    const box = element("input", { type: "checkbox", checked: isTicked(member), ariaLabel: label, tabIndex: -1 });
    box.onchange = () => flip(handle, go);
    const name = button(() => act(() => go({ student: handle })), {}, `${label} `, span("quiet", score));
    return element("div", { ariaCurrent: handle === student.handle }, box, name);
  };
  const count = element("b", {}, `Marking ${ticked().length} of ${student.group.length}`);
  const keys = [element("kbd", {}, "← →"), span("quiet", "look"), element("kbd", {}, "x"), span("quiet", "leave out")];
  $("group").replaceChildren(count, ...keys, ...student.group.slice(start, start + GROUP_SHOWN).map(chip));
  reveal($("group"));
}

function drawFields({ student, kind }, link) {
  $("fields").hidden = !student || kind === "group" || kind === "review";
  const chip = ({ id, status, automatic, score, most }) => {
    const now = score ? element("b", { className: "review" }, `${score} ✎`) : span(status, status === "review" ? "?" : automatic);
    const name = `${{ "(late)": "Late", "(total)": "Whole score" }[id] ?? id} `;
    const shown = id.startsWith("(") ? [now] : [now, span("quiet", ` / ${most}`)];
    return button(link({ criterion: id }), { ariaCurrent: id === student.criterion }, name, ...shown);
  };
  $("fields").replaceChildren(...(student?.fields ?? []).map(chip));
}
