// How input is read, and how an answer is rounded. A message that names a choice has its button.

import { choose, element } from "./dom.js";

const selects = () => [...document.querySelectorAll("select.choice")];
const PHRASE = /(“[^“”]*”)/;

export const chosen = () => Object.fromEntries(selects().map(({ name, value }) => [name, value]));

export function restoreChoices(saved) {
  for (const select of selects()) choose(select, saved[select.name] ?? "");
  showReading();
}

export function startChoices(onChange) {
  for (const select of selects()) {
    select.addEventListener("change", () => {
      showReading();
      onChange();
    });
  }
}

/** A choice that is in force is never out of sight. */
function showReading() {
  const reading = document.getElementById("reading");
  reading.open ||= [...reading.querySelectorAll("select")].some(({ value }) => value);
}

const optionFor = (phrase) =>
  selects()
    .flatMap(({ options }) => [...options])
    .find(({ dataset }) => dataset.phrase === phrase);

export const namesChoice = (message) => message.split(PHRASE).some(optionFor);

/** Strings and buttons, to be the children of an element. */
export function withChoices(message) {
  // A full stop would wrap to a line of its own.
  return message.replace(/”\.$/, "”").split(PHRASE).map((part) => {
    const option = optionFor(part);
    if (!option) return part;
    const pick = () => {
      option.selected = true;
      option.parentElement.dispatchEvent(new Event("change"));
    };
    return element("button", { type: "button", className: "offer", onclick: pick }, part.slice(1, -1));
  });
}
