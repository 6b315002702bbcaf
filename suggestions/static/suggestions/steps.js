// What a person can do on the review page: choose, accept, make a rule, and undo.
import { goTo } from "./dock.js";
import { idsOf, nextLine, own, placeDone, tickedTagIds, waitingLines } from "./lines.js";
import { enqueue, page, request, view } from "./server.js";

// Those that can be undone, oldest first, each with the number of its lines that still stand.
const operations = [];

export const canUndo = () => operations.length > 0;

async function takeStep(step, data) {
  const answer = await request(step, data);
  if (answer.operation_id) operations.push({ id: answer.operation_id, lines: answer.done_count });
  if (answer.done) placeDone(answer.done);
  return answer;
}

function describe(line) {
  const { key, title, group, transfer } = line.dataset;
  return { key, title, is_group: group !== undefined, is_transfer: transfer !== undefined, entry_ids: idsOf(line) };
}

// `labelsOf` gives a line's category or tag, as the server takes it. A tag leaves the line waiting.
export function choose(chosen, labelsOf, { always = false } = {}) {
  const lines = chosen.filter((line) => !chosen.includes(line.parentElement.closest(".line")));
  if (!lines.length) return;
  const isCategory = Object.keys(labelsOf(lines[0]))[0].startsWith("category");
  const labels = lines.map((line) => ({ ...(isCategory && { tag_ids: tickedTagIds(line) }), ...labelsOf(line) }));
  if (isCategory) {
    lines.forEach((line) => line.classList.add("busy"));
    chosen.forEach((line) => (own(line, ".tick").checked = false));
    goTo(nextLine(lines[0]));
  }
  let isSaved = false;
  enqueue(async () => {
    const choices = lines.map((line, index) => ({ ...describe(line), ...labels[index] }));
    try {
      const answer = await takeStep("choose", { choices });
      isSaved = true;
      if (isCategory) lines.forEach((line) => view.open.delete(line.dataset.key));
      return answer;
    } finally {
      if (isCategory) lines.forEach((line) => line.classList.remove("busy"));
      if (!isSaved) goTo(lines[0]);
    }
  });
  if (!always || !isCategory) return;
  for (const { dataset } of lines) {
    enqueue(() => isSaved && ruleStep([...page.querySelectorAll(`.done[data-for="${dataset.key}"]`)].at(-1)));
  }
}

// For a step that is about the whole page.
export function press(step, button) {
  button.disabled = true;
  enqueue(() => takeStep(step).finally(() => (button.disabled = false)));
}

function describeDone(line) {
  const { category, tags, operation, rule } = line.dataset;
  return {
    entry_ids: idsOf(line),
    category_id: category,
    tag_ids: tags.split(",").filter(Boolean),
    operation_id: operation || undefined,
    rule_id: rule,
  };
}

async function ruleStep(line) {
  const button = line?.isConnected && own(line, "[data-do=always]");
  if (!button) return null;
  const answer = await request("always", describeDone(line));
  line.dataset.rule = answer.rule_id;
  Object.assign(own(line, "[data-rule]"), { hidden: false, href: answer.rule_url });
  button.remove();
  return answer;
}

export const makeRule = (line) => enqueue(() => ruleStep(line));

// Undoes this done line alone, or else the whole of the latest step.
export function undo(line) {
  let entryId;
  enqueue(async () => {
    const operation = line ? operations.find(({ id }) => String(id) === line.dataset.operation) : operations.at(-1);
    if (!operation || line?.isConnected === false) return null;
    const isWhole = !line || operation.lines === 1;
    const lines = isWhole ? [...page.querySelectorAll(`.done[data-operation="${operation.id}"]`)] : [line];
    const forget = () => operations.splice(operations.indexOf(operation), 1);
    const sent = isWhole ? request("undo", { operation_id: operation.id }) : request("undo-line", describeDone(line));
    const answer = await sent.catch((error) => {
      // It was undone elsewhere or is final, and must not stand in the way of the earlier ones.
      if (error.status === 409) forget();
      throw error;
    });
    if (isWhole) forget();
    else operation.lines--;
    lines.forEach((done) => done.classList.add("undone"));
    entryId = lines[0] && idsOf(lines[0])[0];
    return answer;
  });
  enqueue(() => {
    const back = waitingLines().findLast((waiting) => idsOf(waiting).includes(entryId));
    if (back) goTo(back);
  });
}

// The line keeps its place under its new key, unless it joins the line of another merchant.
export function rename(line, name, newName) {
  enqueue(async () => {
    const answer = await takeStep("rename", { entry_ids: idsOf(line), name, new_name: newName });
    if (page.querySelector(`[data-key="${answer.key}"]`)) return answer;
    if (view.open.delete(line.dataset.key)) view.open.add(answer.key);
    line.dataset.key = answer.key;
    return answer;
  });
}
