import { byId } from "./dom.js";

const KEY = "matrixpak.theme";
const system = matchMedia("(prefers-color-scheme: dark)");

const isDark = () =>
  (document.documentElement.dataset.theme ?? (system.matches ? "dark" : "light")) === "dark";

function apply(theme) {
  if (theme) document.documentElement.dataset.theme = theme;
  byId("theme").setAttribute("aria-pressed", isDark());
}

/** A browser may forbid storage; the choice then lasts for this visit. */
function stored(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

export function startTheme() {
  apply(stored((storage) => storage.getItem(KEY)));
  system.addEventListener("change", () => apply());
  byId("theme").addEventListener("click", () => {
    const theme = isDark() ? "light" : "dark";
    apply(theme);
    stored((storage) => storage.setItem(KEY, theme));
  });
}
