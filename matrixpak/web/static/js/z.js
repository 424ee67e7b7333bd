// The editor for Z: a schema of the user's, held to one of ours.

import { Channel } from "./api.js";
import { byId, element } from "./dom.js";
import { callout } from "./reports.js";

const withCode = (text) => text.split("`").map((part, k) => (k % 2 ? element("code", {}, part) : part));

export class ZEditor {
  #channel = new Channel("z");
  #text = byId("z-text");
  #against = byId("z-against");
  #verdict = byId("z-verdict");

  constructor(onChange) {
    const changed = () => {
      this.#channel.cancel();
      this.#verdict.replaceChildren();
      onChange();
    };
    this.#text.addEventListener("input", changed);
    this.#text.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.run();
    });
    this.#against.addEventListener("change", () => {
      if (this.#isUntouched()) this.#text.value = this.#start();
      changed();
    });
    byId("z-symbols").addEventListener("click", ({ target }) => {
      if (target.matches("button")) this.#insert(target.textContent);
    });
    byId("z-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.run();
    });
  }

  get state() {
    const isDefault = this.#against.selectedOptions[0].defaultSelected;
    return { z: !this.#isUntouched() && this.#text.value, against: !isDefault && this.#against.value };
  }

  set state({ z, against }) {
    const options = [...this.#against.options];
    const chosen = options.find(({ value }) => value === against);
    (chosen ?? options.find(({ defaultSelected }) => defaultSelected)).selected = true;
    this.#text.value = z || this.#start();
    this.#channel.cancel();
    this.#verdict.replaceChildren();
  }

  async run() {
    this.#verdict.replaceChildren(element("p", { className: "hint" }, "Trying it on many cases…"));
    const answer = await this.#channel.ask({ text: this.#text.value, against: this.#against.value });
    if (!answer) return;
    const { error, agrees, paragraphs } = answer;
    const failure = error && { heading: "That could not be run", reasons: [error.message], line: error.line };
    const shown = (error ? [failure] : paragraphs).map((part) => this.#callout(part, agrees));
    this.#verdict.replaceChildren(...shown);
    this.#verdict.scrollIntoView({ block: "nearest" });
  }

  #callout({ heading, values = [], reasons, line }, agrees) {
    const show = { type: "button", onclick: () => this.#select(line) };
    return callout(
      agrees ? "right" : "wrong",
      heading,
      values.length && element("pre", { className: "z" }, values.join("\n")),
      ...reasons.map((reason) => element("p", {}, ...withCode(reason))),
      line && element("button", show, `Show line ${line}`),
    );
  }

  #start() {
    return this.#against.selectedOptions[0].dataset.start;
  }

  #isUntouched() {
    const text = this.#text.value;
    return !text.trim() || [...this.#against.options].some(({ dataset }) => dataset.start === text);
  }

  /** Through the browser's own editing where it can be, so that Undo works. */
  #insert(symbol) {
    this.#text.focus();
    if (document.execCommand("insertText", false, symbol)) return;
    this.#text.setRangeText(symbol, this.#text.selectionStart, this.#text.selectionEnd, "end");
    this.#text.dispatchEvent(new Event("input"));
  }

  #select(line) {
    const lines = this.#text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    this.#text.focus();
    this.#text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  }
}
