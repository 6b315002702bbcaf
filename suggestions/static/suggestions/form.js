// Offers a category and tags under their pickers, as the entry's form is filled in.
import { latest } from "../tagwell/latest.js";

const address = document.querySelector("script[data-suggestions]").dataset.suggestions;
const field = (name) => document.getElementById(`id_${name}`);
const asked = ["description", "amount", "minutes", "date"].map(field);
const offers = [
  { select: field("category"), step: "choose", label: "Suggested categories" },
  { select: field("tag_ids"), step: "tag", label: "Suggested tags" },
];
let buttons = [];

function ask() {
  const url = new URL(address, location);
  for (const input of asked) url.searchParams.set(input.name, input.value);
  return fetch(url);
}

// What is chosen already is not offered, nor is a category to an entry that has one.
function show() {
  for (const { select, step, box } of offers) {
    const chosen = [...select.selectedOptions].map((option) => option.value).filter(Boolean);
    const wanted = asked[0].value.trim() && (select.multiple || !chosen.length);
    const offered = buttons.filter((each) => each.dataset.do === step && !chosen.includes(each.value));
    box.replaceChildren(...(wanted ? offered : []));
  }
}

function take(select, button) {
  let option = [...select.options].find(({ value }) => value === button.value);
  if (!option) select.add((option = new Option(button.dataset.name, button.value)));
  option.selected = true;
  django.jQuery(select).trigger("change");
  select.nextElementSibling.querySelector("input, [role=combobox][tabindex='0']")?.focus();
}

const refresh = latest(ask, (html) => {
  buttons = [...new DOMParser().parseFromString(html, "text/html").querySelectorAll("button")];
  show();
});

for (const offer of offers) {
  offer.box = Object.assign(document.createElement("div"), { className: "picks on-form", role: "group" });
  offer.box.ariaLabel = offer.label;
  offer.box.addEventListener("click", ({ target }) => {
    if (target.closest("button")) take(offer.select, target.closest("button"));
  });
  offer.select.parentElement.append(offer.box);
  django.jQuery(offer.select).on("change", show);
}
for (const input of asked) input.addEventListener("input", refresh);
if (asked[0].value) refresh();
