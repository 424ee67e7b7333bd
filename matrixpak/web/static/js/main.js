// Joins the views to each other and to the address bar, which always holds the whole input.

import { Calculator } from "./calculator.js";
import { Check } from "./check.js";
import { chosen, restoreChoices, startChoices } from "./choices.js";
import { byId, debounced } from "./dom.js";
import { EXAMPLES, FIRST_SCREEN } from "./examples.js";
import { keepFitted } from "./fitting.js";
import { fromLink, isLink, toLink } from "./link.js";
import { Matrices } from "./matrices.js";
import { Specification } from "./specification.js";
import { startTheme } from "./theme.js";
import { copy, toast } from "./toast.js";
import { ZEditor } from "./z.js";

const VIEWS = ["calculator", "check", "specification", "z", "errata"];

let view = "calculator";
// The calculator or the checker, whichever was open last: the specification reports on its input.
let tool = "calculator";
const reports = { calculator: {}, check: {} };

const remember = debounced(() => history.replaceState(null, "", toLink(state())), 250);
const listeners = (name) => ({
  onChange: remember,
  onClauses(report) {
    reports[name] = report;
    specification.report(reports[tool]);
  },
});

const specification = new Specification();
const matrices = new Matrices(() => {
  check.matricesChanged();
  calculator.runSoon();
  remember();
});
const calculator = new Calculator(matrices, listeners("calculator"));
const check = new Check(matrices, listeners("check"));
const zEditor = new ZEditor(remember);

function state() {
  const inSpecification = view === "specification";
  return {
    view,
    ...calculator.state,
    matrices: matrices.sources,
    ...check.state,
    ...zEditor.state,
    ...chosen(),
    schema: inSpecification && specification.schema,
    from: inSpecification && tool === "check" && tool,
  };
}

function restore(saved) {
  restoreChoices(saved);
  matrices.sources = saved.matrices;
  calculator.state = check.state = zEditor.state = saved;
  tool = saved.from === "check" ? "check" : "calculator";
  show(saved.view, saved.schema);
  calculator.run();
  if (saved.from === "check") check.run();
}

function show(name, schema) {
  view = VIEWS.includes(name) ? name : "calculator";
  if (view in reports) tool = view;
  for (const part of document.querySelectorAll("[data-view]")) {
    part.hidden = !part.dataset.view.split(" ").includes(view);
  }
  for (const link of document.querySelectorAll(".masthead nav a")) {
    link.ariaCurrent = link.hash === `#${view}` ? "page" : null;
  }
  specification.report(reports[tool]);
  if (view === "specification") specification.show(schema);
}

/** A fragment is either a whole input, or a move within the page such as #specification/Rank. */
function follow(fragment) {
  remember.cancel();
  if (!isLink(fragment)) {
    show(...fragment.slice(1).split("/"));
    scrollTo(0, 0);
    history.replaceState(null, "", toLink(state()));
    return;
  }
  try {
    const saved = fromLink(fragment);
    if (isSameInput(saved)) show(saved.view, saved.schema);
    else restore(saved);
  } catch (error) {
    toast(error.message, { lasting: true });
  }
}

/** Going back a view keeps the verdict on the screen. */
function isSameInput(saved) {
  const inputOf = ({ view, schema, from, ...input }) => JSON.stringify(input);
  return saved.from !== "check" && inputOf(saved) === inputOf(fromLink(toLink(state())));
}

function loadExample({ target }) {
  const before = state();
  const load = (input) => {
    restore(input);
    remember();
  };
  load({ ...before, ...EXAMPLES[target.value], method: "" });
  toast(`Loaded “${target.value}”.`, { undo: () => load(before) });
  target.value = "";
}

startTheme();
startChoices(() => {
  calculator.run();
  if (byId("verdict").hasChildNodes()) check.run();
  remember();
});
for (const id of ["result", "steps", "solution-steps"]) keepFitted(byId(id));
byId("examples").append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
byId("examples").addEventListener("change", loadExample);
byId("copy-link").addEventListener("click", () =>
  copy(new URL(toLink(state()), location).href, "Link"),
);
// A link within the page adds to the history, so the entry that it leaves must be up to date.
addEventListener("click", ({ target }) => {
  if (target.closest("a[href^='#']")) history.replaceState(null, "", toLink(state()));
});
addEventListener("hashchange", () => follow(location.hash));
restore(FIRST_SCREEN);
if (location.hash) follow(location.hash);
