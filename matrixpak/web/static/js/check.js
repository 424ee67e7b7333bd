import { Channel } from "./api.js";
import { withChoices } from "./choices.js";
import { byId, choose, element, typeset } from "./dom.js";
import { Editor, blank } from "./editor.js";
import { callout, clauseChips, errorCallout, failedClause, noteList } from "./reports.js";

const CLAIM = "your answer";
// The kinds of result that are typed on one line, with the help for each.
const ON_ONE_LINE = {
  scalar: "One number, fraction or formula.",
  count: "One whole number.",
  boolean: "Write true or false.",
  magnitude: "One number, such as sqrt(30), or a decimal correctly rounded to 10 digits.",
  magnitudes: "All the values, such as 5, sqrt(2), or decimals correctly rounded to 10 digits.",
  factors: "Each factor by its name, such as Q = […]; R = […] or U = […]; S = […]; V = […]. Any valid ones are right.",
  polynomial: "det(xI − A), such as x^2 - 5x - 2, or its coefficients: 1 -5 -2.",
};
const IN_A_GRID = {
  matrix: "An exact answer has 1/3, not 0.333.",
  solution: "Any solution is right. An exact one has 1/3, not 0.333.",
  minimiser: "Any X with the least error is right, if it is exact.",
  triangle: "The lower triangular factor, with roots such as sqrt(2).",
  basis: "One vector in each column; any basis is right. For an empty one, write none as text.",
  eigenvalues:
    "All the values in one row, with repeats, such as 2, 1 + 2i or (1 ± sqrt(5))/2; " +
    "or a row of real and imaginary part for each.",
  eigenvectors: "One exact eigenvector in each column, as many as are independent.",
  rounded: "Each entry correctly rounded to 10 significant digits.",
};
const NORMS = ["1", "2", "inf", "fro"];
const LABELS = {
  matrix: ["of", "and"],
  index: ["without row", "and column"],
  exponent: ["to the power"],
  kind: ["in the norm"],
};

export class Check {
  #channel = new Channel("check");

  constructor(matrices, { onChange, onClauses }) {
    Object.assign(this, { matrices, onClauses });
    const changed = () => {
      this.reset();
      onChange();
    };
    this.editor = new Editor(CLAIM, blank(2, 2), { onChange: changed, isAnswer: true });
    byId("claim-grid").append(this.editor.root);
    for (const id of ["arguments", "claim-value", "no-answer"]) {
      byId(id).addEventListener("input", changed);
    }
    byId("operation").addEventListener("change", () => {
      if (this.#parameters[1] === "matrix" && matrices.names.length === 1) matrices.add();
      this.#drawProblem([]);
      changed();
    });
    byId("claim-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
    });
  }

  get state() {
    return {
      operation: byId("operation").value,
      operands: [...byId("arguments").querySelectorAll("select, input")].map(({ value }) => value),
      claim: this.editor.source,
      value: byId("claim-value").value,
      none: byId("no-answer").checked ? "1" : "",
    };
  }

  set state({ operation = "inverse", operands = [], claim = blank(2, 2), value = "", none }) {
    choose(byId("operation"), operation);
    this.editor.source = claim;
    byId("claim-value").value = value;
    byId("no-answer").checked = Boolean(none);
    this.#drawProblem(operands);
    this.reset();
  }

  matricesChanged() {
    this.#drawProblem(this.state.operands);
    this.reset();
  }

  /** A verdict must not outlive the input that it was about. */
  reset() {
    this.#channel.cancel();
    byId("claim-fields").disabled = byId("no-answer").checked;
    this.#show({});
  }

  async run() {
    const { operation, operands, claim, value, none } = this.state;
    byId("checked").ariaBusy = "true";
    const reply = await this.#channel.ask({
      operation,
      arguments: operands,
      matrices: this.matrices.sources,
      claim: none ? null : this.#kind in ON_ONE_LINE ? value : claim,
    });
    if (!reply) return;
    this.#show(reply);
    byId("verdict").scrollIntoView({ block: "nearest" });
  }

  get #kind() {
    return byId("operation").selectedOptions[0].dataset.result;
  }

  get #parameters() {
    return byId("operation").selectedOptions[0].dataset.parameters.split(" ");
  }

  #drawProblem(operands) {
    const labels = structuredClone(LABELS);
    byId("arguments").replaceChildren(
      ...this.#parameters.map((kind, k) =>
        element("label", {}, `${labels[kind].shift()} `, this.#field(kind, operands[k], k)),
      ),
    );
    const isLine = this.#kind in ON_ONE_LINE;
    byId("claim-grid").hidden = isLine;
    byId("claim-value").hidden = !isLine;
    byId("claim-hint").textContent = ON_ONE_LINE[this.#kind] ?? IN_A_GRID[this.#kind];
  }

  #field(kind, value, k) {
    if (kind === "kind") {
      const kinds = element("select", {}, ...NORMS.map((name) => new Option(name)));
      choose(kinds, NORMS.includes(value) ? value : "2");
      return kinds;
    }
    if (kind !== "matrix") {
      return element("input", { type: "number", value: value ?? (kind === "index" ? 1 : 2) });
    }
    const { names } = this.matrices;
    const select = element("select", {}, ...names.map((name) => new Option(name)));
    choose(select, names.includes(value) ? value : names[k]);
    return select;
  }

  #show(reply) {
    const { error, summary, steps, wrong = [], clauses, notes } = reply;
    byId("checked").ariaBusy = "false";
    const parts = summary
      ? [
          verdict(reply, typeof this.editor.source === "string"),
          noteList(notes),
          clauseChips(clauses),
        ]
      : [];
    byId("verdict").replaceChildren(...(error ? [errorCallout(error)] : parts));
    this.editor.mark(error?.matrix === CLAIM && error.cell ? [error.cell] : wrong);
    this.matrices.mark(error);
    Object.assign(byId("solution"), { hidden: !steps, open: false });
    typeset(byId("solution-steps"), steps);
    const { operation, operands } = this.state;
    this.onClauses({
      lead: "your answer to ",
      expression: `${operation}(${operands.join(", ")})`,
      clauses,
    });
  }
}

const HEADINGS = { right: "✓ Right", inexact: "≈ Rounded, not exact", undecidable: "? Undecided" };

/** A grid has its own marks. An answer given as text is typeset to carry them. */
function verdict(reply, isText) {
  const { outcome, summary, clause, marked, wrong_count: count, differences, advice } = reply;
  const entries = count === 1 ? "1 entry is wrong" : `${count} entries are wrong`;
  const sentence = `${summary[0].toUpperCase()}${summary.slice(1)}.`;
  return callout(
    outcome === "right" || outcome === "wrong" ? outcome : "near",
    HEADINGS[outcome] ?? `✗ ${count ? entries : "Not right"}`,
    element("p", {}, ...withChoices(sentence)),
    isText && marked && typeset(element("div", { className: "maths", tabIndex: 0 }), marked),
    differences?.length > 0 && element("pre", { className: "z" }, differences.join("\n")),
    advice && element("p", {}, ...withChoices(advice.join(" "))),
    failedClause(clause),
  );
}
