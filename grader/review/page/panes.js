// The student's report, and the PDFs that they handed in.

import { $, element } from "./dom.js";
import { address, request, session } from "./session.js";

const closed = new Set();
let report = "";
let documents = "";

export function showPanes() {
  const { student } = session.view;
  $("code-pane").hidden = closed.has("code");
  $("report-pane").hidden = closed.has("report") || !student?.has_report;
  $("pdf-pane").hidden = closed.has("pdf") || !student?.documents.length;
  if (!$("report-pane").hidden) showReport(student);
  if (!$("pdf-pane").hidden) showDocuments(student);
}

export function togglePane(name) {
  if (!closed.delete(name)) closed.add(name);
  showPanes();
}

// The PDF if it is open, or else the report.
export function scrollPane(direction) {
  const pane = $("pdf-pane").hidden ? $("report").contentDocument?.scrollingElement : $("pdf");
  pane?.scrollBy(0, direction * 0.8 * pane.clientHeight);
}

export function watchReport(onKey) {
  $("report").addEventListener("load", () => {
    $("report").contentDocument?.addEventListener("keydown", onKey);
    $("report").style.visibility = "";
    scrollReport();
  });
}

function showReport({ handle, stamp }) {
  const url = address(`report/${handle}`, { member: session.at.member, stamp });
  if (url === report) return scrollReport();
  // Another student's report must not stand beside this one's code, even for a moment.
  if (!report.startsWith(`report/${handle}`)) $("report").style.visibility = "hidden";
  report = url;
  $("report").contentWindow.location.replace(new URL(url, location));
}

function scrollReport() {
  const page = $("report").contentDocument;
  const card = page?.getElementById(`criterion-${session.view?.student?.criterion}`);
  if (!card || page.shownCard === card) return;
  page.shownCard = card;
  page.documentElement.style.fontSize = "14px";
  page.scrollingElement.scrollBy(0, card.getBoundingClientRect().top - 12);
}

async function showDocuments({ handle, documents: names }) {
  const key = address(handle, { run: session.view.run });
  if (key === documents) return;
  documents = key;
  const own = element("div");
  $("pdf").replaceChildren(own);
  for (const [index, name] of names.entries()) {
    const link = element("a", { href: `pdf/${handle}/${index}`, tabIndex: -1, title: "Download" }, name);
    own.append(element("p", {}, link));
    await appendPages(own, `pdf/${handle}/${index}`);
  }
}

async function appendPages(container, path) {
  const waiting = container.appendChild(element("p", { className: "quiet" }, "Drawing the pages…"));
  try {
    for (let start = 0, count = 1; start < count && container.isConnected; ) {
      const pages = await request(address(`${path}/${start}`));
      count = pages.pictures.length ? pages.count : 0;
      for (const data of pages.pictures) {
        waiting.before(element("img", { src: `data:image/jpeg;base64,${data}`, alt: `Page ${++start}` }));
      }
      if (start < count) await comesNear(waiting);
    }
    waiting.remove();
  } catch (error) {
    waiting.textContent = error.message;
  }
}

function comesNear(target) {
  return new Promise((resolve) => {
    const onChange = (entries, observer) => entries.some((each) => each.isIntersecting) && resolve(observer.disconnect());
    new IntersectionObserver(onChange, { root: $("pdf"), rootMargin: "100%" }).observe(target);
  });
}
