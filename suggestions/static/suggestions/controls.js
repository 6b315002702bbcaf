// What each click and key does on the review page.
import { current, goTo, say, showDock } from "./dock.js";
import * as finder from "./finder.js";
import { arm, armed, box, isWaiting, own, picks, tickedLines, waitingLines } from "./lines.js";
import { startRenaming } from "./renaming.js";
import { page, refresh, view } from "./server.js";
import { choose, makeRule, press, undo } from "./steps.js";

export const canEdit = !page.matches(".read-only");

// A choice on a ticked line is for all the ticked ones.
const withTicked = (line) => (own(line, ".tick").checked ? tickedLines() : [line]);

function takeOption(line, option, options) {
  const { type, id, name, kind, refusal } = option;
  if (refusal) return say(refusal, true);
  const labels = {
    category: id ? { category_id: id } : { category_name: name, category_kind: kind },
    tag: id ? { tag_ids: [id] } : { tag_name: name },
  };
  finder.remember(option);
  finder.close();
  box(line).value = "";
  choose(withTicked(line), () => labels[type], options);
}

// A pick with no id is the category for transfers, which the family has yet to make.
const labelsOfPick = ({ value, dataset }) => (value ? { category_id: value } : { category_name: dataset.name });
const takePick = (lines, pick, options) => choose(lines, () => labelsOfPick(pick), options);
const takeArmed = (lines) => choose(lines.filter(armed), (line) => labelsOfPick(armed(line)));

function setOpen(line, wanted) {
  if (wanted) view.open.add(line.dataset.key);
  else view.open.delete(line.dataset.key);
  refresh();
}

const clicks = {
  accept: (button) => press("accept", button),
  start: (button) => press("start", button),
  choose: (button, line) => takePick(withTicked(line), button),
  palette: (button) => takePick(tickedLines().length ? tickedLines() : [current], button),
  "likely-choices": () => takeArmed(tickedLines()),
  transfers: () => takeArmed(waitingLines().filter((line) => "transfer" in line.dataset)),
  untick: () => tickedLines().forEach((line) => own(line, ".tick").click()),
  open: (button, line) => setOpen(line, !view.open.has(line.dataset.key)),
  rename: (button, line) => startRenaming(line),
  always: (button, line) => makeRule(line),
  undo: () => undo(),
  "undo-line": (button, line) => undo(line),
  unpair(button) {
    view.unpaired.add(button.value);
    refresh();
  },
  more(button) {
    view.shown = button.value;
    refresh();
  },
};

// Shift and a click ticks all the lines from the last one ticked.
let lastTicked = null;
function tick(line, isRange) {
  const lines = waitingLines().filter((other) => other.parentElement === line.parentElement);
  const ends = [lines.indexOf(lastTicked), lines.indexOf(line)].sort((a, b) => a - b);
  if (isRange && ends[0] >= 0) {
    const { checked } = own(line, ".tick");
    lines.slice(ends[0], ends[1] + 1).forEach((other) => (own(other, ".tick").checked = checked));
  }
  lastTicked = line;
  showDock();
}

export function onClick({ target, shiftKey, detail }) {
  const line = target.closest(".line");
  const button = target.closest("[data-do]");
  const option = target.closest("[role=option]");
  if (line?.closest(".busy")) return;
  // The second half of a double click would fall on the next line's choice, or on a new button.
  if (button && detail > 1 && button.dataset.do !== "open") return;
  if (option) takeOption(line, finder.option(option));
  else if (button) clicks[button.dataset.do](button, line);
  else if (target.matches(".tick")) tick(line, shiftKey);
  else if (canEdit && line && isWaiting(line) && !target.closest("input, label, a") && getSelection().isCollapsed) goTo(line);
}

function step(line, by) {
  const lines = waitingLines();
  goTo(lines[lines.indexOf(line) + by] ?? line);
}

// Keys in a line's box, while its list is open and while it is empty.
const listKeys = {
  ArrowDown: () => finder.move(1),
  ArrowUp: () => finder.move(-1),
  Enter: (line, shift) => takeOption(line, finder.option(), { always: shift }),
  Escape(line) {
    finder.close();
    box(line).value = "";
  },
};
const emptyKeys = {
  ArrowDown: (line) => step(line, 1),
  ArrowUp: (line) => step(line, -1),
  ArrowRight: (line, shift) => (shift ? own(line, "[data-do=open]") && setOpen(line, true) : arm(line, 1)),
  ArrowLeft(line, shift) {
    if (!shift) return arm(line, -1);
    const group = line.closest("[data-group]");
    goTo(group);
    setOpen(group, false);
  },
  Enter(line, shift) {
    if (armed(line)) takePick(withTicked(line), armed(line), { always: shift });
    else say(`No suggestion is likely. Type a category${picks(line).length ? ", or outline one with →" : ""}.`);
  },
  F2: (line) => own(line, "[data-do=rename]")?.click(),
  " ": (line) => own(line, ".tick").click(),
};

export function onKey(event) {
  const { target, key } = event;
  const isBox = target.matches("[role=combobox]");
  if (event.isComposing || (key === "Enter" && event.repeat)) return;
  if (event.ctrlKey || event.metaKey || event.altKey) {
    if (key !== "z" || event.altKey || (target.matches("[type=text]") && target.value)) return;
    event.preventDefault();
    return undo();
  }
  const handle = isBox && (finder.isOpen() ? listKeys : target.value ? {} : emptyKeys)[key];
  if (!handle || !isWaiting(target.closest(".line"))) return;
  event.preventDefault();
  handle(target.closest(".line"), event.shiftKey);
}
