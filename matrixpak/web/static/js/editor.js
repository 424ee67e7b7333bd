import { Channel } from "./api.js";
import { namesChoice } from "./choices.js";
import { byId, element, whole } from "./dom.js";
import { toast } from "./toast.js";

const LARGEST = 12;
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
// More than one entry: separators, brackets, or two numbers with only a blank between them.
const WHOLE_MATRIX = /[\t\n\r;[{]|\d,\s|,.*,|\d +[-−]?\d/;

export const blank = (rows, columns) => Array.from({ length: rows }, () => Array(columns).fill(""));

const asText = (rows) => `[${rows.map((row) => row.map(asEntry).join(", ")).join(";\n ")}]`;
const asEntry = (cell) => (/[\s,;]/.test(cell.trim()) ? `(${cell.trim()})` : cell.trim() || "0");

/** One matrix, as a grid or as text. Its `source` is rows of cells, or a string. */
export class Editor {
  #reader = new Channel("read");
  #rows = null;
  // Every cell since the last load, so that making the grid smaller for a moment loses nothing.
  #kept = [];

  constructor(name, source, { onChange, onRemove, isAnswer = false }) {
    this.isAnswer = isAnswer;
    this.name = name;
    this.onChange = onChange;
    this.root = byId("editor").content.firstElementChild.cloneNode(true);
    this.root.ariaLabel = this.#part("textarea").ariaLabel = name;
    this.#part(".editor-name").textContent = onRemove ? name : "";
    Object.assign(this.#part(".remove"), { hidden: !onRemove, ariaLabel: `Remove ${name}` });
    this.#on(".remove", "click", onRemove);
    this.#on(".mode", "click", () => this.#switchMode());
    this.#on(".clear", "click", () => this.#clear());
    this.#on(".size", "change", () => this.#resize());
    this.#on("textarea", "input", onChange);
    this.#on(".cells", "input", ({ target }) => this.#edit(target));
    this.#on(".cells", "keydown", (event) => this.#move(event));
    this.#on(".cells", "paste", (event) => this.#paste(event));
    this.#on(".cells", "focusin", ({ target }) => target.select());
    this.source = source;
  }

  get source() {
    return this.#rows ? structuredClone(this.#rows) : this.#part("textarea").value;
  }

  set source(source) {
    const isGrid = Array.isArray(source) && Math.max(source.length, source[0].length) <= LARGEST;
    this.#rows = isGrid ? structuredClone(source) : null;
    this.#kept = structuredClone(this.#rows ?? []);
    if (!isGrid) this.#part("textarea").value = Array.isArray(source) ? asText(source) : source;
    this.#draw();
  }

  /** Mark these cells, and no others, as wrong. */
  mark(positions) {
    for (const input of this.root.querySelectorAll(".cells input")) input.ariaInvalid = null;
    for (const [i, j] of positions) this.#cell(i, j)?.setAttribute("aria-invalid", "true");
  }

  focus() {
    (this.#cell(0, 0) ?? this.#part("textarea")).focus();
  }

  #part(selector) {
    return this.root.querySelector(selector);
  }

  #on(selector, type, listener) {
    this.#part(selector).addEventListener(type, listener);
  }

  #cell(i, j) {
    return this.#part(".cells").rows[i]?.cells[j]?.firstChild;
  }

  #draw() {
    const rows = this.#rows;
    this.#part("textarea").hidden = Boolean(rows);
    this.#part(".size").hidden = this.#part(".scroll").hidden = !rows;
    this.#part(".mode").textContent = rows ? "As text" : "As grid";
    const row = (cells, i) => element("tr", {}, ...cells.map((text, j) => this.#input(text, i, j)));
    this.#part(".cells").replaceChildren(...(rows ?? []).map(row));
    Object.assign(this.#part(".rows"), { value: rows?.length ?? 1, max: LARGEST });
    Object.assign(this.#part(".columns"), { value: rows?.[0].length ?? 1, max: LARGEST });
  }

  #input(value, i, j) {
    const input = element("input", {
      value,
      placeholder: "0",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: false,
      ariaLabel: `${this.name}, row ${i + 1}, column ${j + 1}`,
    });
    return element("td", {}, fitted(input));
  }

  #edit(input) {
    const [i, j] = positionOf(fitted(input));
    this.#rows[i][j] = (this.#kept[i] ??= [])[j] = input.value;
    this.onChange();
  }

  #resize() {
    const size = [".rows", ".columns"].map((part) => whole(this.#part(part).value, 1, LARGEST));
    this.#rows = blank(...size).map((row, i) => row.map((_, j) => this.#kept[i]?.[j] ?? ""));
    this.#draw();
    this.onChange();
  }

  #move(event) {
    const { key, target } = event;
    const { selectionStart: start, selectionEnd: end, value } = target;
    const isInside =
      (key === "ArrowLeft" && start > 0) || (key === "ArrowRight" && end < value.length);
    if (!ARROWS[key] || isInside || event.shiftKey || event.altKey || event.metaKey) return;
    const [i, j] = positionOf(target);
    const next = this.#cell(i + ARROWS[key][0], j + ARROWS[key][1]);
    if (next) {
      event.preventDefault();
      next.focus();
    }
  }

  #paste(event) {
    const text = event.clipboardData.getData("text/plain");
    if (WHOLE_MATRIX.test(text.trim())) {
      event.preventDefault();
      this.#read(text, true);
    }
  }

  #switchMode() {
    if (this.#rows) this.#replace(asText(this.#rows));
    else if (this.source.trim()) this.#read(this.source);
    else this.#replace(blank(2, 2));
  }

  #clear() {
    this.#replace(this.#rows ? blank(this.#rows.length, this.#rows[0].length) : "", "Cleared.");
    this.focus();
  }

  /** Text that is too large for a grid, or cannot be read, is kept as text to be corrected. */
  async #read(text, isPasted) {
    const reply = await this.#reader.ask({ text });
    if (!reply) return;
    const { cells, shape, error, notes = [] } = reply;
    // An answer may say more than a grid holds, such as roots or a proviso. The checker reads it.
    // Text that may be read in another way stays too, so that the choice can still be made.
    if ((this.isAnswer && (error || notes.length)) || (isPasted && notes.some(namesChoice))) {
      this.#replace(text, ["Kept as text", ...(this.isAnswer ? [] : notes)].join("; ") + ".");
      this.focus();
      return;
    }
    const summary = error
      ? `Kept as text: ${error.message}`
      : `Read a ${shape.join("×")} matrix${cells ? "" : ", which is too large for a grid"}`;
    this.#replace(cells ?? text, [summary, ...notes].join("; "), Boolean(error || notes.length));
    this.focus();
  }

  #replace(source, message, lasting) {
    const before = this.source;
    this.source = source;
    this.onChange();
    if (message) toast(message, { lasting, undo: () => this.#replace(before) });
  }
}

function positionOf(input) {
  return [input.closest("tr").rowIndex, input.closest("td").cellIndex];
}

function fitted(input) {
  input.style.minWidth = `${Math.min(Math.max(input.value.length, 2), 18) + 1.6}ch`;
  return input;
}
