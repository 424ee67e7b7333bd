// The row of function buttons: one stop for the Tab key, with the arrow keys inside it.

import { byId } from "./dom.js";

const SAMPLES = { i: "1", j: "1", m: "2", n: "2", kind: "fro" };
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

export function startFunctions(matrices, onInsert) {
  const buttons = [...byId("functions").children];
  const makeStop = (stop) =>
    buttons.forEach((button) => (button.tabIndex = button === stop ? 0 : -1));
  makeStop(buttons[0]);
  buttons.forEach((button, index) => {
    button.addEventListener("focus", () => makeStop(button));
    button.addEventListener("keydown", ({ key }) => {
      if (STEPS[key]) buttons.at((index + STEPS[key]) % buttons.length).focus();
    });
    button.addEventListener("click", () => {
      if ("system" in button.dataset && matrices.names.length < 2) matrices.add(1);
      insert(button.dataset.usage, matrices.names);
      onInsert();
    });
  });
}

/** Wrap the selection, or continue an unfinished expression, or else start a new one. */
function insert(usage, [first = "A", second = first]) {
  const input = byId("expression");
  const { value, selectionStart: start, selectionEnd: end } = input;
  const selected = value.slice(start, end);
  const operand = selected && !usage.includes("(") ? `(${selected})` : selected;
  const values = { ...SAMPLES, A: operand || first, B: second };
  const call = usage.replace(/\w+/g, (word) => (Object.hasOwn(values, word) ? values[word] : word));
  const continues = start < end || /[-+*/^(,]\s*$/.test(value.slice(0, start));
  input.setRangeText(call, ...(continues ? [start, end] : [0, value.length]), "end");
}
