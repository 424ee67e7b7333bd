// Errors, notes and clauses, as the calculator and the checker both show them.

import { withChoices } from "./choices.js";
import { element } from "./dom.js";

export const MARKS = {
  held: "✓",
  failed: "✗",
  "not reached": "–",
  "not required": "–",
  "does not apply": "–",
};

export const schemaOf = (clauseId) => clauseId.split(".")[0];

const clauseLink = (id, properties, ...children) =>
  element("a", { href: `#specification/${schemaOf(id)}`, ...properties }, ...children);

/** `tone` is "right", "wrong" or "near". */
export function callout(tone, heading, ...children) {
  return element(
    "div",
    { className: `callout ${tone}` },
    element("p", { className: "callout-title" }, heading),
    ...children,
  );
}

export function failedClause(clause) {
  return (
    clause &&
    element(
      "div",
      { className: "failed-clause" },
      element("p", {}, `The ${clause.kind} `, clauseLink(clause.id, {}, clause.id), " fails:"),
      element("pre", { className: "z" }, clause.z),
    )
  );
}

export function errorCallout(error) {
  return callout(
    "wrong",
    error.clause ? "There is no answer" : "That did not work",
    element("p", {}, ...withChoices(error.message)),
    failedClause(error.clause),
  );
}

export function noteList(notes = []) {
  return element("ul", { className: "notes" }, ...notes.map((note) => element("li", {}, ...withChoices(note))));
}

export function clauseChips(states = {}) {
  const chips = Object.entries(states).map(([id, state]) => {
    const label = `${id}: ${state}`;
    const text = `${MARKS[state]} ${state === "does not apply" ? `${id} ${state}` : id}`;
    const chip = clauseLink(id, { title: label, ariaLabel: label }, text);
    chip.dataset.state = state;
    return chip;
  });
  return element("div", { className: "chips" }, ...chips);
}
