import { accept, decide, go, remark, save, search, show, undo } from "./actions.js";
import { whenRemarking } from "./code.js";
import { $, say } from "./dom.js";
import * as form from "./form.js";
import { drawState } from "./frame.js";
import { drawHelp, onKey } from "./keys.js";
import { watchReport } from "./panes.js";
import { act, isBusy, keepSettings, request, session, settings } from "./session.js";

const POLL_MILLISECONDS = 1500;

function onClick(id, action) {
  $(id).onclick = (event) => {
    event.preventDefault();
    $(id).blur();
    act(action);
  };
}

function openSettings() {
  const { marker, part, parts, blind } = $("settings").firstChild.elements;
  [marker.value, part.value, parts.value, blind.checked] = [settings.marker, settings.part, settings.parts, settings.blind];
  (parts.oninput = () => (part.max = parts.value))();
  $("settings").showModal();
}

function takeSettings() {
  const { marker, part, parts, blind } = $("settings").firstChild.elements;
  Object.assign(settings, { marker: marker.value.trim(), part: +part.value, parts: +parts.value, blind: blind.checked });
  keepSettings();
  say("");
  act(() => go({ item: "", search: "" }));
}

// Another tab, an editor or a new run may have changed things. A form in use keeps what it was opened on.
async function poll() {
  const isFree = () => !isBusy() && !form.isInUse();
  try {
    const state = await request("state");
    drawState(state);
    if (session.view && state.revision > session.view.state.revision && isFree()) act(show);
  } catch (error) {
    Object.assign($("problem"), { hidden: false, textContent: error.message });
    $("files-state").textContent = "";
  }
  setTimeout(poll, POLL_MILLISECONDS);
}

onClick("save", save);
onClick("accept", accept);
onClick("on-line", () => remark());
onClick("on-whole", () => remark({ place: "" }));
onClick("undo", () => undo(false));
onClick("put-back", () => decide("recover", { put_back: true }).then(() => go()));
onClick("leave-out", () => decide("recover", { put_back: false }).then(() => go()));
onClick("open-settings", openSettings);
onClick("open-help", () => $("help").showModal());
$("settings").firstChild.onsubmit = takeSettings;
$("form").onsubmit = (event) => event.preventDefault();
$("comment").oninput = form.commentTyped;
$("member").onchange = ({ target: { value } }) => act(() => go({ member: value }));
$("search").oninput = () => act(search);
addEventListener("keydown", onKey);
addEventListener("beforeunload", (event) => session.view && form.isDirty() && event.preventDefault());
whenRemarking(remark);
watchReport(onKey);
drawHelp();
act(show);
setTimeout(poll, POLL_MILLISECONDS);
