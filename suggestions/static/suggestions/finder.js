// The list under a line's box: the categories and tags that match what is typed, or a new one.

const MOST_OF_A_TYPE = 6;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;
const list = Object.assign(document.createElement("ul"), { id: "finder", role: "listbox" });
list.ariaLabel = "Categories and tags";

let vocabulary;
let input = null;
let options = [];
let place = 0;

const fold = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

// Lower is better: the name itself or an alias, its start, a word's start, any part.
function rank(row, typed) {
  const name = fold(row.name);
  const isWhole = name === typed || (row.aliases ?? []).map(fold).includes(typed);
  const tests = [isWhole, name.startsWith(typed), name.includes(` ${typed}`), name.includes(typed)];
  return tests.indexOf(true);
}

// Why no category can have this name, if none can. A wide character is two towards the least.
function refusalOf(name) {
  const [least, most] = vocabulary.lengths;
  if ([...name.replace(WIDE, "ww")].length < least) return `A category needs at least ${least} characters.`;
  if ([...name].length > most) return `A category has at most ${most} characters.`;
}

// The kind that the line's entries show comes first, and then the others. Time has no kind.
function newOptions(type, name, shownKind) {
  const option = { type, name, isNew: true, refusal: type === "category" && refusalOf(name) };
  if (type === "tag" || option.refusal || !shownKind) return [option];
  return [...new Set([shownKind, ...vocabulary.kinds])].map((kind) => ({ ...option, kind }));
}

function matching(text, shownKind) {
  const types = text.startsWith("#") ? ["tag"] : ["category", "tag"];
  const name = text.replace(/^#/, "").trim().replace(/\s+/g, " ");
  const found = [];
  const fresh = [];
  for (const type of types) {
    const ranked = vocabulary[type]
      .map((row) => ({ ...row, type, rank: rank(row, fold(name)) }))
      .filter((row) => row.rank >= 0)
      .sort((a, b) => a.rank - b.rank);
    found.push(...ranked.slice(0, MOST_OF_A_TYPE));
    if (name && ranked[0]?.rank !== 0) fresh.push(...newOptions(type, name, shownKind));
  }
  // The name of a tag goes before a category that only starts with it.
  found.sort((a, b) => Math.sign(a.rank) - Math.sign(b.rank));
  // Enter takes the first: a name that begins with what was typed, or else a new one.
  return [...found.filter((row) => row.rank < 2), ...fresh, ...found.filter((row) => row.rank >= 2)];
}

function noteOf({ type, isNew, kind, refusal, note }) {
  if (isNew) return refusal || (kind ? `New ${kind} category` : `New ${type}`);
  return type === "tag" ? "Tag" : (note ?? "");
}

function draw(option, index) {
  const item = Object.assign(document.createElement("li"), { id: `finder-${index}`, role: "option" });
  const part = (tag, className, textContent = "") =>
    item.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
  if (option.refusal) item.ariaDisabled = "true";
  if (option.type === "tag") part("span", "mark", "#").style.color = option.color ?? "";
  else if (option.isNew) part("span", "mark", "+");
  else part("span", "dot").style.background = option.color ?? "";
  item.firstChild.ariaHidden = "true";
  part("bdi", "", option.name);
  part("small", "", noteOf(option));
  return item;
}

export function setVocabulary(fresh) {
  vocabulary = fresh;
}

// The next line may ask for a new name before the server has answered.
export function remember({ type, name, isNew }) {
  if (isNew) vocabulary[type].push({ name });
}

export function open(box) {
  close();
  options = box.value.trim() ? matching(box.value.trim(), box.closest(".line").dataset.kind) : [];
  if (!options.length) return;
  input = box;
  list.replaceChildren(...options.map(draw));
  input.after(list);
  input.ariaExpanded = "true";
  input.setAttribute("aria-controls", list.id);
  place = 0;
  move(0);
}

export function close() {
  if (!input) return;
  input.ariaExpanded = "false";
  input.removeAttribute("aria-controls");
  input.removeAttribute("aria-activedescendant");
  input = null;
  list.remove();
}

export function move(by) {
  place = (place + by + options.length) % options.length;
  [...list.children].forEach((item, index) => (item.ariaSelected = String(index === place)));
  input.setAttribute("aria-activedescendant", list.children[place].id);
  list.scrollIntoView({ block: "nearest" });
}

export const isOpen = () => input !== null;

// The option of this element, or else the highlighted one.
export const option = (item) => options[item ? [...list.children].indexOf(item) : place];

// A click on the list must not take the focus from its box.
list.addEventListener("mousedown", (event) => event.preventDefault());
