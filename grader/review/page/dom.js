// Elements are built from text nodes alone, so nothing that a student wrote can become markup.

export const $ = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((each) => each));
  return made;
}

export const span = (className, text) => element("span", { className }, text);

// Text in which `backticks` mark code.
export const prose = (text) => text.split(/`([^`\n]+)`/).map((part, at) => (at % 2 ? element("code", {}, part) : part));

// It takes no focus, so that keys keep their meaning after a click.
export function button(onclick, properties, ...children) {
  const onmousedown = (event) => event.preventDefault();
  return element("button", { type: "button", tabIndex: -1, onclick, onmousedown, ...properties }, ...children);
}

export function reveal(container) {
  container.querySelector('[aria-current="true"]')?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function say(text, isError = false) {
  Object.assign($("said"), { textContent: text, className: isError ? "failed" : "" });
}
