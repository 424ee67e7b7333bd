import { Channel } from "./api.js";
import { byId, choose, debounced, element, typeset, whole } from "./dom.js";
import { Export } from "./export.js";
import { startFunctions } from "./functions.js";
import { clauseChips, errorCallout, noteList } from "./reports.js";

const SHORTENED = "Shortened to fit. “Copy as…” has every entry and digit.";

/** On a narrow screen, the matrices stand between the expression and its result. */
function revealResult() {
  const card = byId("result").parentElement;
  const { top, bottom } = byId("result").getBoundingClientRect();
  if (top >= 0 && Math.min(bottom, top + innerHeight / 3) <= innerHeight) return;
  card.scrollIntoView({ block: card.offsetHeight < innerHeight ? "nearest" : "start" });
}

/** Calculates again whenever typing pauses. */
export class Calculator {
  #channel = new Channel("calculate");
  #export = new Export(() => this.#request());
  #later = debounced(() => this.run(), 400);

  constructor(matrices, { onChange, onClauses }) {
    Object.assign(this, { matrices, onClauses });
    const changed = (action) => () => {
      onChange();
      action();
    };
    const now = changed(() => this.run());
    byId("expression").addEventListener(
      "input",
      changed(() => this.runSoon()),
    );
    for (const id of ["exact", "decimal", "digits", "method"]) {
      byId(id).addEventListener("change", now);
    }
    byId("toggle-steps").addEventListener(
      "click",
      changed(() => this.#showSteps(byId("steps").hidden)),
    );
    const inSight = changed(() => this.run().then(revealResult));
    byId("calculation").addEventListener("submit", (event) => {
      event.preventDefault();
      inSight();
    });
    startFunctions(matrices, inSight);
  }

  get state() {
    return {
      expression: byId("expression").value,
      digits: byId("decimal").checked ? whole(byId("digits").value, 1, 100) : 0,
      method: byId("method").value === "auto" ? "" : byId("method").value,
      steps: byId("steps").hidden ? "off" : "",
    };
  }

  set state({ expression = "", digits, method, steps }) {
    byId("expression").value = expression;
    byId(digits ? "decimal" : "exact").checked = true;
    if (digits) byId("digits").value = whole(digits, 1, 100);
    choose(byId("method"), method);
    this.#showSteps(steps !== "off");
  }

  cancel() {
    this.#later.cancel();
    this.#channel.cancel();
  }

  runSoon() {
    this.cancel();
    this.#busy();
    this.#later();
  }

  async run() {
    this.cancel();
    this.#busy();
    const request = this.#request();
    byId("digits-field").hidden = !request.digits;
    if (request.digits) byId("digits").value = request.digits;
    const reply = request.expression.trim() ? await this.#channel.ask(request) : {};
    if (!reply) return;
    this.#show(reply);
    this.onClauses({ expression: request.expression, clauses: reply.clauses });
  }

  #request() {
    const { expression, digits } = this.state;
    return { expression, digits, method: byId("method").value, matrices: this.matrices.sources };
  }

  #busy() {
    byId("calculated").ariaBusy = "true";
    this.#export.clear();
  }

  #show({ result, steps, error, shortened, in_full: inFull, clauses, notes = [] }) {
    byId("calculated").ariaBusy = "false";
    if (error) byId("result").replaceChildren(errorCallout(error));
    else typeset(byId("result"), result);
    byId("result-details").replaceChildren(
      element("pre", { className: "in-full", hidden: !inFull }, inFull),
      noteList(shortened && !inFull ? [...notes, SHORTENED] : notes),
      clauseChips(clauses),
    );
    typeset(byId("steps"), steps);
    byId("steps-card").hidden = !steps;
    this.matrices.mark(error);
    this.#export.offer(Boolean(result));
  }

  #showSteps(shown) {
    byId("steps").hidden = byId("method-field").hidden = !shown;
    Object.assign(byId("toggle-steps"), {
      textContent: shown ? "Hide" : "Show",
      ariaExpanded: shown,
    });
  }
}
