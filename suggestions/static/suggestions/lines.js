// The lines of the review. One is waiting, or busy while its choice is on its way. Then a done line
// takes its place, until its entries are waiting again.

export const parse = (html) => new DOMParser().parseFromString(html, "text/html");
export const idsOf = (line) => line.dataset.ids.split(",");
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

// The suggestion that Enter takes: a likely one, or one that the arrows have gone to.
export const armed = (line) => own(line, ".pick.armed");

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

// The done lines inside it take its place.
const removeLine = (line) => line.replaceWith(...line.querySelectorAll(".done"));

// Each goes before the line that it was made from, or else at the end.
export function placeDone(html) {
  const waiting = new Map([...document.querySelectorAll("[data-key]")].map((line) => [line.dataset.key, line]));
  for (const done of parse(html).querySelectorAll(".done")) {
    if (waiting.has(done.dataset.for)) waiting.get(done.dataset.for).before(done);
    else document.querySelector(".lines").append(done);
  }
}

function updateLine(line, fresh) {
  if (line.matches(".busy")) {
    // Its choice is for the entries that were in view, and are still waiting.
    const waiting = new Set(idsOf(fresh));
    line.dataset.ids = idsOf(line).filter((id) => waiting.has(id)).join(",") || line.dataset.ids;
    line.dataset.title = fresh.dataset.title;
    return;
  }
  Object.assign(line.dataset, fresh.dataset);
  // They name the line, which may have been renamed.
  const controls = ":scope > .line-body :is(.tick, [role=combobox]), :scope > .lines";
  const freshControls = fresh.querySelectorAll(controls);
  line.querySelectorAll(controls).forEach((control, index) => (control.ariaLabel = freshControls[index].ariaLabel));
  const cells = ":scope > [data-cell], :scope > .line-body > [data-cell]";
  const freshCells = fresh.querySelectorAll(cells);
  line.querySelectorAll(cells).forEach((cell, index) => replaceContent(cell, freshCells[index]));
  const entries = line.querySelector(".lines");
  if (!entries) return;
  if (fresh.querySelector(".line")) updateLines(entries, fresh.querySelector(".lines"));
  else entries.replaceChildren();
}

// Lines keep their places, so that nothing moves under the pointer.
export function updateLines(list, freshList) {
  const lines = new Map([...list.querySelectorAll(":scope > [data-key]")].map((line) => [line.dataset.key, line]));
  const doneLines = [...list.querySelectorAll(":scope > .done")];
  const doneById = new Map(doneLines.flatMap((done) => idsOf(done).map((id) => [id, done])));
  let previous = null;
  for (const fresh of [...freshList.children]) {
    const line = lines.get(fresh.dataset.key);
    const undone = [...new Set(idsOf(fresh).map((id) => doneById.get(id)))].filter((done) => done?.isConnected);
    lines.delete(fresh.dataset.key);
    if (line) updateLine(line, fresh);
    else if (undone.length) undone[0].before(fresh);
    else if (previous) previous.after(fresh);
    else list.prepend(fresh);
    undone.forEach((done) => done.remove());
    previous = line ?? fresh;
  }
  doneLines.filter((done) => done.matches(".undone")).forEach((done) => done.remove());
  [...lines.values()].filter((line) => !line.matches(".busy")).forEach(removeLine);
}
