const TYPING_PAUSE_MS = 250;

export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** Strings become text nodes. Nothing on this page is ever parsed as HTML. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** `share` is from 0 to 1. */
export function drawBar(share: number): HTMLElement {
  const bar = element("div", "bar");
  bar.style.width = `${100 * share}%`;
  return element("div", "track", bar);
}

/** Shows `text` in an element that is hidden while it has none. */
export function showText(id: string, text: string): void {
  Object.assign(byId(id), { textContent: text, hidden: text === "" });
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus. */
export function setAvailable(id: string, isAvailable: boolean): void {
  byId(id).setAttribute("aria-disabled", `${!isAvailable}`);
}

export function onPress(id: string, act: () => void): void {
  byId(id).addEventListener("click", () => {
    if (byId(id).getAttribute("aria-disabled") !== "true") act();
  });
}

/** Acts once the typing in a box has paused. Gives the function that forgets what is still to be acted on. */
export function onTyped(id: string, act: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  byId(id).addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(act, TYPING_PAUSE_MS);
  });
  return () => clearTimeout(timer);
}
