// What the page knows, and how it talks to the server.

import { say } from "./dom.js";

const STOPPED = "The review has stopped, so nothing more can be saved. Run grader review again, and open its new address.";
const DEFAULTS = { marker: "", part: 1, parts: 1, blind: false };

export const settings = { ...DEFAULTS, ...JSON.parse(sessionStorage.settings ?? localStorage.settings ?? "{}") };
export const session = { view: null, at: Object.fromEntries(new URLSearchParams(location.hash.slice(1))) };

export function keepSettings() {
  sessionStorage.settings = localStorage.settings = JSON.stringify(settings);
}

export function address(path, query = {}) {
  const given = Object.entries({ blind: settings.blind, ...query }).filter(([, value]) => (value ?? "") !== "");
  return `${path}?${new URLSearchParams(given)}`;
}

export async function request(url, body) {
  const sent = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(url, sent).catch(() => null);
  if (!response || response.status === 403) throw new Error(STOPPED);
  if (response.ok) return response.json();
  const { error } = await response.json().catch(() => ({ error: `The server failed (${response.status}).` }));
  throw Object.assign(new Error(error), { isConflict: response.status === 409 });
}

// Actions run one after another, so a key that is pressed early meets the student it was meant for.
let last = Promise.resolve();
let waiting = 0;
let failures = 0;

export const isBusy = () => waiting > 0;

export function act(action) {
  const failuresBefore = failures;
  waiting += 1;
  document.body.ariaBusy = "true";
  last = last
    .then(() => failures === failuresBefore && action()) // What was typed ahead took success for granted.
    .catch((error) => {
      failures += 1;
      say(error.message, true);
    })
    .finally(() => (document.body.ariaBusy = String(--waiting > 0)));
}
