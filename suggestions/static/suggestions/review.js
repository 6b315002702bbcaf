// The review page. Steps go to the server one after another, while the person goes on choosing.
import * as finder from "./finder.js";
import {
  arm, armed, box, isWaiting, nextLine, own, replaceContent, tickedLines, tickedTagIds, updateLines,
  waitingLines,
} from "./lines.js";

const page = document.getElementById("review");
const find = (selector) => page.querySelector(selector);
const canEdit = page && !page.matches(".read-only");
// On a phone, the focus would bring up the keyboard.
const hasKeyboard = matchMedia("(hover: hover)").matches;

// The operations that can be undone, oldest first, each with the rules made from it.
const operations = [];
// What each done line was given, and by which operation.
const outcomes = new WeakMap();
const openKeys = new Set();
let shown = null;
let current = null;
let queue = Promise.resolve();
let queued = 0;

async function request(step, data) {
  const url = new URL(page.dataset.url, location);
  for (const key of openKeys) url.searchParams.append("open", key);
  if (shown) url.searchParams.set("shown", shown);
  if (step) url.searchParams.set("step", step);
  const headers = { "Content-Type": "application/json", "X-CSRFToken": page.dataset.token };
  const options = step ? { method: "POST", headers, body: JSON.stringify(data ?? {}) } : {};
  const response = await fetch(url, options).catch(() => {
    throw new Error("The server did not answer. Reload the page to see what was saved.");
  });
  const answer = await response.json().catch(() => {
    throw new Error("That was not saved. Reload the page, and log in again if it asks.");
  });
  if (!response.ok) throw new Error(answer.message);
  return answer;
}

// `work` makes at most one request, and gives its answer.
function enqueue(work) {
  queued++;
  page.ariaBusy = "true";
  queue = queue.then(async () => {
    try {
      const answer = await work();
      if (answer?.message) say(answer.message);
      if (answer?.operation_id) operations.push({ id: answer.operation_id, ruleIds: [] });
      if (answer) showState(answer.state);
    } catch (error) {
      say(error.message, true);
    }
    if (--queued === 0) page.ariaBusy = "false";
    if (canEdit) settle();
  });
}

function say(message, isError = false) {
  const status = find("[role=status]");
  if (!status) return;
  status.textContent = message;
  status.classList.toggle("failed", isError);
}

function showState(html) {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  for (const part of fresh.querySelectorAll("[data-part]")) {
    replaceContent(find(`[data-part=${part.dataset.part}]`), part);
  }
  updateLines(find(".lines"), fresh.querySelector(".lines"));
  const left = Number(fresh.querySelector("[data-left]").dataset.left);
  const progress = find("progress");
  if (progress) {
    progress.max = Math.max(progress.max, left);
    progress.value = progress.max - left;
  }
}

// Brings the dock up to date, and finds a place for a focus whose element has gone.
function settle() {
  if (!queued) finder.setVocabulary(JSON.parse(find("[data-part=vocabulary]").textContent));
  if (!current || !isWaiting(current)) setCurrent(waitingLines()[0]);
  const focused = document.activeElement;
  if (hasKeyboard && (focused === document.body || !focused.checkVisibility())) {
    if (current) goTo(current);
    else find("[data-first]")?.focus();
  }
  showDock();
}

function showDock() {
  const ticked = tickedLines();
  const name = ticked.length ? `the ${ticked.length} ticked` : current?.dataset.title;
  const strong = Object.assign(document.createElement("strong"), { textContent: name });
  find("#dock-target").replaceChildren("Put ", strong, " in");
  find(".dock-palette").hidden = !name || !find(".dock .pick");
  find("[data-do=undo]").hidden = !operations.length;
  find("[data-do=untick]").hidden = !ticked.length;
  find("[data-do=first-choices]").hidden = !ticked.some(armed);
}

function setCurrent(line) {
  current?.classList.remove("current");
  current = line ?? null;
  current?.classList.add("current");
  showDock();
}

function goTo(line) {
  setCurrent(line);
  if (hasKeyboard) line && box(line).focus({ preventScroll: true });
  line?.firstElementChild.scrollIntoView({ block: "nearest" });
}

// A choice on a ticked line is for all the ticked ones.
const withTicked = (line) => (own(line, ".tick").checked ? tickedLines() : [line]);

// `labelsOf` gives a line's category or tag, as the server takes it. A tag leaves the line waiting.
function choose(chosen, labelsOf, { always = false } = {}) {
  const lines = chosen.filter((line) => !chosen.includes(line.parentElement.closest(".line")));
  if (!lines.length) return;
  const isCategory = Object.keys(labelsOf(lines[0]))[0].startsWith("category");
  const labels = lines.map((line) => ({ ...(isCategory && { tag_ids: tickedTagIds(line) }), ...labelsOf(line) }));
  if (isCategory) {
    lines.forEach((line) => line.classList.add("busy"));
    chosen.forEach((line) => (own(line, ".tick").checked = false));
    goTo(nextLine(lines[0]));
  }
  enqueue(async () => {
    const choices = lines.map((line, index) => ({ entry_ids: line.dataset.ids.split(","), ...labels[index] }));
    const sent = request("choose", { choices }).finally(() => {
      if (isCategory) lines.forEach((line) => line.classList.remove("busy"));
    });
    const answer = await sent.catch((error) => {
      goTo(lines[0]);
      throw error;
    });
    if (isCategory) lines.forEach((line, index) => finish(line, choices[index], answer, index));
    return answer;
  });
  if (always && isCategory) lines.filter((line) => "group" in line.dataset).forEach(makeRule);
}

function finish(line, choice, answer, index) {
  line.classList.add("done");
  line.querySelectorAll(".line:not(.done)").forEach((entry) => entry.remove());
  if (!line.querySelector(".line")) openKeys.delete(line.dataset.key);
  outcomes.set(line, { choice, operationId: answer.operation_id });
  own(line, "[data-outcome]").innerHTML = answer.outcomes[index];
  own(line, "[data-do=undo-line]").hidden = !answer.operation_id;
  showRule(line, null);
}

function showRule(line, url) {
  const link = own(line, "[data-rule]");
  if (!link) return;
  Object.assign(link, { hidden: !url, href: url ?? "" });
  own(line, "[data-do=always]").hidden = Boolean(url);
}

const operationOf = (line) => operations.find(({ id }) => id === outcomes.get(line).operationId);

function makeRule(line) {
  enqueue(async () => {
    if (!line.matches(".done") || !own(line, "[data-rule]").hidden) return null;
    const answer = await request("always", outcomes.get(line).choice);
    operationOf(line)?.ruleIds.push(answer.rule_id);
    showRule(line, answer.rule_url);
    return answer;
  });
}

// Of this line, or else the latest.
function undo(line) {
  let first;
  enqueue(async () => {
    const operation = line ? operationOf(line) : operations.at(-1);
    if (!operation) return null;
    const answer = await request("undo", { operation_id: operation.id, rule_ids: operation.ruleIds });
    operations.splice(operations.indexOf(operation), 1);
    first = [...page.querySelectorAll(".done")].find((done) => outcomes.get(done)?.operationId === operation.id);
    return answer;
  });
  enqueue(() => (first && isWaiting(first) ? goTo(first) : null));
}

function takeOption(line, option, options) {
  const { kind, id, name } = option;
  const byId = kind === "tag" ? { tag_ids: [id] } : { category_id: id };
  finder.remember(option);
  finder.close();
  box(line).value = "";
  choose(withTicked(line), () => (id ? byId : { [`${kind}_name`]: name }), options);
}

function takePick(lines, pick, options) {
  choose(lines, () => ({ category_id: pick.value }), options);
}

function setOpen(line, wanted) {
  if (wanted) openKeys.add(line.dataset.key);
  else openKeys.delete(line.dataset.key);
  enqueue(() => request());
}

function takeStep(step, button) {
  button.disabled = true;
  enqueue(() => request(step).finally(() => (button.disabled = false)));
}

const clicks = {
  accept: (button) => takeStep("accept", button),
  start: (button) => takeStep("start", button),
  choose: (button, line) => takePick(withTicked(line), button),
  palette: (button) => takePick(tickedLines().length ? tickedLines() : [current], button),
  "first-choices": () => choose(tickedLines().filter(armed), (line) => ({ category_id: armed(line).value })),
  untick: () => tickedLines().forEach((line) => own(line, ".tick").click()),
  open: (button, line) => setOpen(line, !openKeys.has(line.dataset.key)),
  always: (button, line) => makeRule(line),
  undo: () => undo(),
  "undo-line": (button, line) => undo(line),
  more(button) {
    shown = button.value;
    enqueue(() => request());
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

function onClick({ target, shiftKey, detail }) {
  const line = target.closest(".line");
  const button = target.closest("[data-do]");
  const option = target.closest("[role=option]");
  if (line?.closest(".busy")) return;
  // The second half of a double click would fall on the next line's choice.
  if (button && detail > 1 && button.dataset.do === "palette") return;
  if (option) takeOption(line, finder.option(option));
  else if (button) clicks[button.dataset.do](button, line);
  else if (target.matches(".tick")) tick(line, shiftKey);
  else if (canEdit && line && isWaiting(line) && !target.closest("input, label") && getSelection().isCollapsed) goTo(line);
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
  Enter: (line, shift) => armed(line) && takePick(withTicked(line), armed(line), { always: shift }),
  " ": (line) => own(line, ".tick").click(),
};

function onKey(event) {
  const { target, key } = event;
  const isBox = target.matches("[role=combobox]");
  if (event.isComposing || (key === "Enter" && event.repeat)) return;
  if (event.ctrlKey || event.metaKey || event.altKey) {
    if (key !== "z" || event.altKey || (isBox && target.value)) return;
    event.preventDefault();
    return undo();
  }
  const handle = isBox && (finder.isOpen() ? listKeys : target.value ? {} : emptyKeys)[key];
  if (!handle || !isWaiting(target.closest(".line"))) return;
  event.preventDefault();
  handle(target.closest(".line"), event.shiftKey);
}

page?.addEventListener("click", onClick);
if (canEdit) {
  document.addEventListener("keydown", onKey);
  page.addEventListener("input", ({ target }) => target.matches("[role=combobox]") && finder.open(target));
  page.addEventListener("focusout", finder.close);
  page.addEventListener("focusin", ({ target }) => {
    const line = target.closest(".line");
    if (line && isWaiting(line)) setCurrent(line);
    if (target.matches("[role=combobox]")) finder.open(target);
  });
  addEventListener("beforeunload", (event) => queued && event.preventDefault());
  if (hasKeyboard) find("[data-first]")?.focus();
  settle();
}
