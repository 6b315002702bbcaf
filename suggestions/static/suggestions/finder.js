// The list under a line's box: the categories and tags that match what is typed, or a new one.

const MOST_OF_A_KIND = 6;
const list = Object.assign(document.createElement("ul"), { id: "finder", role: "listbox" });
list.ariaLabel = "Categories and tags";

let vocabulary = { category: [], tag: [] };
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

function matching(text) {
  const kinds = text.startsWith("#") ? ["tag"] : ["category", "tag"];
  const name = text.replace(/^#/, "").trim().replace(/\s+/g, " ");
  const found = [];
  const fresh = [];
  for (const kind of kinds) {
    const ranked = vocabulary[kind]
      .map((row) => ({ ...row, kind, rank: rank(row, fold(name)) }))
      .filter((row) => row.rank >= 0)
      .sort((a, b) => a.rank - b.rank);
    found.push(...ranked.slice(0, MOST_OF_A_KIND));
    if (name && ranked[0]?.rank !== 0) fresh.push({ kind, name, isNew: true });
  }
  // The name of a tag goes before a category that only starts with it.
  found.sort((a, b) => Math.sign(a.rank) - Math.sign(b.rank));
  // A match in the middle of a word is seldom what was meant, so Enter must not fall on it.
  return [...found.filter((row) => row.rank < 3), ...fresh, ...found.filter((row) => row.rank === 3)];
}

function draw(option, index) {
  const item = Object.assign(document.createElement("li"), { id: `finder-${index}`, role: "option" });
  const part = (tag, className, textContent = "") =>
    item.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
  if (option.kind === "tag") part("span", "mark", "#").style.color = option.color ?? "";
  else if (option.isNew) part("span", "mark", "+");
  else part("span", "dot").style.background = option.color ?? "";
  item.firstChild.ariaHidden = "true";
  part("bdi", "", option.name);
  part("small", "", option.isNew ? `New ${option.kind}` : option.kind === "tag" ? "Tag" : (option.note ?? ""));
  return item;
}

export function setVocabulary(fresh) {
  vocabulary = fresh;
}

// The next line may ask for a new name before the server has answered.
export function remember({ kind, name, isNew }) {
  if (isNew) vocabulary[kind].push({ name });
}

export function open(box) {
  close();
  options = box.value.trim() ? matching(box.value.trim()) : [];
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
