export const byId = (id) => document.getElementById(id);

/** Strings among the children become text, never markup. Absent children are skipped. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

/** The one way in for markup: formulas that the server has typeset, and escaped as it did so. */
export function typeset(target, markup) {
  target.innerHTML = markup ?? "";
  return target;
}

/** `action`, put off until calls have paused. */
export function debounced(action, milliseconds) {
  let timer;
  const later = () => {
    later.cancel();
    timer = setTimeout(action, milliseconds);
  };
  later.cancel = () => clearTimeout(timer);
  return later;
}

/** Choose an option if the list has it, and else the first. */
export function choose(select, value) {
  select.value = value;
  if (select.selectedIndex < 0) select.selectedIndex = 0;
}

export function whole(text, least, most) {
  return Math.min(Math.max(Math.round(Number(text)) || least, least), most);
}
