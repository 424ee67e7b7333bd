// How input is read, and how an answer is rounded. A message that names a choice has its button.

import { choose, element } from "./dom.js";

const selects = () => [...document.querySelectorAll("select.choice")];
const parts = () => [...document.querySelectorAll("input.part")];
const fields = () => [...selects(), ...parts()];
const PHRASE = /(“[^“”]*”)/;

export const chosen = () => Object.fromEntries(fields().map(({ name, value }) => [name, value]));

export function restoreChoices(saved) {
  for (const select of selects()) choose(select, saved[select.name] ?? "");
  for (const input of parts()) input.value = saved[input.name] ?? "";
  showReading();
}

export function startChoices(onChange) {
  for (const field of fields()) {
    field.addEventListener("change", () => {
      showReading();
      onChange();
    });
  }
}

/** A choice that is in force is never out of sight. */
function showReading() {
  const reading = document.getElementById("reading");
  reading.open ||= [...reading.querySelectorAll("select, input")].some(({ value }) => value);
}

/** The field that a phrase names, and its value. “Only rows” has no value yet. */
function offerFor(phrase) {
  const option = selects()
    .flatMap(({ options }) => [...options])
    .find(({ dataset }) => dataset.phrase === phrase);
  if (option) return { field: option.parentElement, value: option.value };
  const [, axis, value] = phrase.match(/^“Only (\w+)(?:: (.+))?”$/) ?? [];
  const field = parts().find(({ name }) => name === axis);
  return field && { field, value };
}

function accept({ field, value }) {
  if (value === undefined) {
    document.getElementById("reading").open = true;
    field.focus();
    return;
  }
  field.value = value;
  field.dispatchEvent(new Event("change"));
}

export const namesChoice = (message) => message.split(PHRASE).some(offerFor);

/** Strings and buttons, to be the children of an element. */
export function withChoices(message) {
  // A full stop would wrap to a line of its own.
  return message.replace(/”\.$/, "”").split(PHRASE).map((part) => {
    const offer = offerFor(part);
    if (!offer) return part;
    const pick = () => accept(offer);
    return element("button", { type: "button", className: "offer", onclick: pick }, part.slice(1, -1));
  });
}
