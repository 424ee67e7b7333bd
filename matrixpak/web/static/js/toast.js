import { byId, element } from "./dom.js";

let timer;

const dismiss = () => byId("toast").replaceChildren();

/** A passing message. One that is `lasting` waits to be closed. */
export function toast(message, { undo, lasting } = {}) {
  const button = (label, action) =>
    element(
      "button",
      {
        type: "button",
        onclick: () => {
          dismiss();
          action?.();
        },
      },
      label,
    );
  byId("toast").replaceChildren(
    element(
      "div",
      {},
      element("span", {}, message),
      undo && button("Undo", undo),
      lasting && button("Close"),
    ),
  );
  clearTimeout(timer);
  if (!lasting) timer = setTimeout(dismiss, undo ? 10000 : 3000);
}

export async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${what} copied.`);
  } catch {
    toast("The browser did not allow copying. Select the text and copy it yourself.");
  }
}
