// The input as the fragment of a link. People keep links: docs/web.md defines each version.

const VERSION = "1";
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

// Chat and Markdown would end a link at these, which encodeURIComponent leaves alone.
const escaped = (text) =>
  encodeURIComponent(String(text).toWellFormed()).replace(
    /[()'*!~]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

const list = (texts) => texts.map(escaped).join(",");
const fromList = (value) => value.split(",").map(decodeURIComponent);

function matrixField(name, source) {
  return typeof source === "string"
    ? `text.${escaped(name)}=${escaped(source)}`
    : `grid.${escaped(name)}=${source.map(list).join(";")}`;
}

export const isLink = (fragment) => fragment.startsWith("#v=");

export function toLink({ matrices, claim, operands, ...plain }) {
  const fields = [
    `v=${VERSION}`,
    ...Object.entries(matrices).map(([name, source]) => matrixField(name, source)),
    matrixField("", claim),
    `operands=${list(operands)}`,
    ...Object.entries(plain)
      .filter(([, value]) => value)
      .map(([key, value]) => `${key}=${escaped(value)}`),
  ];
  return `#${fields.join("&")}`;
}

/** Unknown fields do no harm. Throws an Error for the user if the link cannot be read. */
export function fromLink(fragment) {
  const [[, version], ...fields] = fragment
    .slice(1)
    .split("&")
    .map((field) => {
      const [key, ...value] = field.split("=");
      return [key, value.join("=")];
    });
  if (version !== VERSION) throw new Error("This link was made by another version of MatrixPak.");
  const state = { matrices: Object.create(null) };
  try {
    for (const [key, value] of fields) readField(state, decodeURIComponent(key), value);
  } catch {
    throw new Error("This link is damaged; it may have been cut short.");
  }
  return state;
}

function readField(state, key, value) {
  const [, form, name] = key.match(/^(grid|text)\.(.*)$/s) ?? [];
  if (form) {
    const source = form === "text" ? decodeURIComponent(value) : rectangle(value);
    if (name === "") state.claim = source;
    else if (NAME.test(name)) state.matrices[name] = source;
    else throw new RangeError("not a name");
  } else if (key === "operands") {
    state.operands = fromList(value);
  } else if (key !== "matrices" && key !== "claim") {
    state[key] = decodeURIComponent(value);
  }
}

function rectangle(value) {
  const rows = value.split(";").map(fromList);
  if (rows.some((row) => row.length !== rows[0].length)) throw new RangeError("ragged rows");
  return rows;
}
