import { byId } from "./dom.js";
import { Editor, blank } from "./editor.js";
import { toast } from "./toast.js";

const NAMES = [..."ABCDEFGH"];

/** The named matrices that the calculator and the checker share. */
export class Matrices {
  #editors = new Map();

  constructor(onChange) {
    this.onChange = onChange;
    byId("add-matrix").addEventListener("click", () => this.add().focus());
  }

  get names() {
    return [...this.#editors.keys()];
  }

  get sources() {
    return Object.fromEntries([...this.#editors].map(([name, editor]) => [name, editor.source]));
  }

  set sources(sources) {
    this.#editors.clear();
    for (const [name, source] of Object.entries(sources)) this.#create(name, source);
    this.#draw();
  }

  /** A new blank matrix, as large as the first unless its `columns` are given. */
  add(columns) {
    const [first] = Object.values(this.sources);
    const like = Array.isArray(first) ? first : blank(2, 2);
    const source = blank(like.length, columns ?? like[0].length);
    const editor = this.#create(this.#freeName(), source);
    this.#draw();
    this.onChange();
    return editor;
  }

  /** Mark the cell that an error names, if it names one. */
  mark(error) {
    for (const [name, editor] of this.#editors) {
      editor.mark(error?.matrix === name && error.cell ? [error.cell] : []);
    }
  }

  #freeName() {
    return NAMES.find((name) => !this.#editors.has(name));
  }

  #create(name, source) {
    const onRemove = () => this.#remove(name);
    this.#editors.set(name, new Editor(name, source, { onChange: this.onChange, onRemove }));
    return this.#editors.get(name);
  }

  #remove(name) {
    const before = this.sources;
    this.#editors.delete(name);
    this.#draw();
    this.onChange();
    byId("add-matrix").focus();
    const undo = () => {
      this.sources = { ...before, ...this.sources };
      this.onChange();
    };
    toast(`Removed ${name}.`, { undo });
  }

  #draw() {
    byId("matrices").replaceChildren(...[...this.#editors.values()].map((editor) => editor.root));
    byId("add-matrix").disabled = !this.#freeName();
  }
}
