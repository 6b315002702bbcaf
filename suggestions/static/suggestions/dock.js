// The current line, and the dock at the foot of the page, which acts on it or on the ticked ones.
import { armed, box, isWaiting, tickedLines, waitingLines } from "./lines.js";
import { find } from "./server.js";

// On a phone, the focus would bring up the keyboard.
const hasKeyboard = matchMedia("(hover: hover)").matches;

export let current = null;

export function say(message, isWarning = false) {
  const status = find("[role=status]");
  status.textContent = message;
  status.classList.toggle("failed", isWarning);
}

export function showDock() {
  const ticked = tickedLines();
  const name = ticked.length ? `the ${ticked.length} ticked` : current?.dataset.title;
  const strong = Object.assign(document.createElement("strong"), { textContent: name });
  find("#dock-target").replaceChildren("Put ", strong, " in");
  find(".dock-palette").hidden = !name || !find(".dock .pick");
  find("[data-do=untick]").hidden = !ticked.length;
  find("[data-do=likely-choices]").hidden = !ticked.some(armed);
}

export function setCurrent(line) {
  current?.classList.remove("current");
  current = line ?? null;
  current?.classList.add("current");
  showDock();
}

function focus(line) {
  if (hasKeyboard) (line ? box(line) : find("[data-last]"))?.focus({ preventScroll: true });
}

export function goTo(line) {
  setCurrent(line);
  if (line) focus(line);
  line?.firstElementChild.scrollIntoView({ block: "nearest" });
}

// Finds another line for a current one that has gone, and a place for a focus whose element has.
export function settle() {
  setCurrent(current && isWaiting(current) ? current : waitingLines()[0]);
  const focused = document.activeElement;
  if (focused === document.body || !focused.checkVisibility()) focus(current);
}
