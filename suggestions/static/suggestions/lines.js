// The lines of the review. One is waiting, busy (its choice is on its way) or done.

export const own = (line, selector) => line.querySelector(`:scope > .line-body ${selector}`);
export const box = (line) => own(line, "[role=combobox]");
export const picks = (line) => [...line.querySelectorAll(":scope > .line-body .pick")];
export const isWaiting = (line) => line.isConnected && !line.closest(".busy, .done");
export const waitingLines = () => [...document.querySelectorAll(".line")].filter(isWaiting);
export const tickedLines = () => waitingLines().filter((line) => own(line, ".tick")?.checked);

export function tickedTagIds(line) {
  return [...line.querySelectorAll(":scope > .line-body .tag-pick :checked")].map(({ value }) => value);
}

// The waiting line after this one, or else the one before.
export function nextLine(line) {
  const waiting = waitingLines().filter((other) => other !== line);
  const follows = (other) => line.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING;
  return waiting.find(follows) ?? waiting.at(-1);
}

// The suggestion that Enter takes.
export const armed = (line) => own(line, ".pick.armed") ?? picks(line)[0];

export function arm(line, by) {
  const all = picks(line);
  const next = all[all.indexOf(armed(line)) + by];
  if (!next) return;
  all.forEach((pick) => pick.classList.toggle("armed", pick === next));
  own(line, "[data-reason]").textContent = next.title;
}

// What the server last sent for an element. What has not changed is left alone, with its focus.
const sent = new WeakMap();

export function replaceContent(element, fresh) {
  const html = fresh.innerHTML;
  if (html === (sent.get(element) ?? element.innerHTML)) return;
  const ticks = new Map([...element.querySelectorAll(".tag-pick input")]
    .filter((tick) => tick.checked !== tick.defaultChecked)
    .map((tick) => [tick.value, tick.checked]));
  element.replaceChildren(...fresh.childNodes);
  for (const tick of element.querySelectorAll(".tag-pick input")) {
    tick.checked = ticks.get(tick.value) ?? tick.checked;
  }
  sent.set(element, html);
}

function updateLine(line, fresh) {
  if (line.matches(".busy")) return;
  line.classList.remove("done", "emptied");
  line.dataset.ids = fresh.dataset.ids;
  const cells = ":scope > [data-cell], :scope > .line-body > [data-cell]";
  const freshCells = fresh.querySelectorAll(cells);
  line.querySelectorAll(cells).forEach((cell, index) => replaceContent(cell, freshCells[index]));
  const entries = line.querySelector(".lines");
  if (!entries) return;
  if (fresh.querySelector(".line")) updateLines(entries, fresh.querySelector(".lines"));
  else entries.replaceChildren();
}

// Lines keep their places, so that nothing moves under the pointer, and done ones stay to be undone.
export function updateLines(list, freshList) {
  const lines = new Map([...list.children].map((line) => [line.dataset.key, line]));
  let previous = null;
  for (const fresh of [...freshList.children]) {
    const line = lines.get(fresh.dataset.key);
    lines.delete(fresh.dataset.key);
    if (line) updateLine(line, fresh);
    else if (previous) previous.after(fresh);
    else list.prepend(fresh);
    previous = line ?? fresh;
  }
  for (const line of lines.values()) {
    if (line.matches(".busy, .done")) continue;
    line.querySelectorAll(".line:not(.done, .busy)").forEach((entry) => entry.remove());
    if (line.querySelector(".line")) line.classList.add("done", "emptied");
    else line.remove();
  }
}
