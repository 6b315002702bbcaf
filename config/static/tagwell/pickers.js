// Django's autocomplete, which Select2 draws, with colours, indents and an offer to create.

import { backspaceMarks, enterTakesFirst, whenLeftTyped } from "./picker-keys.js";
import { holdForms } from "./sending.js";

const NEW = "new:";

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function option({ text, color, above = [], is_new: isNew, is_archived: isArchived, refusal, kindName }) {
  const row = element("span", "option", refusal ?? (isNew ? `Create “${text}”` : text));
  row.style.setProperty("--depth", above.length);
  if (color) {
    row.prepend(element("span", "dot"));
    row.firstChild.style.background = color;
  }
  if (above.length) row.appendChild(element("small", "", above.join(" › "))).ariaHidden = true;
  if (isArchived || kindName) row.append(" ", element("small", "", kindName ?? "Archived"));
  return row;
}

async function firstFound(select, term) {
  const { appLabel, modelName, fieldName } = select.dataset;
  const query = new URLSearchParams({ term, app_label: appLabel, model_name: modelName, field_name: fieldName });
  try {
    return (await (await fetch(`${select.getAttribute("data-ajax--url")}&${query}`)).json()).results[0];
  } catch {
    return undefined;
  }
}

// A choice that moved Save while the pointer was down on it would lose the click.
let released = Promise.resolve();
addEventListener("pointerdown", () => {
  released = new Promise((resolve) => {
    for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => setTimeout(resolve), { once: true });
  });
});

// Takes what Enter would. A name that can't be had stays too, so that Save says why.
async function takeTyped(select, term) {
  const { id, text } = (await firstFound(select, term)) ?? { id: NEW + term, text: term };
  await released;
  const chosen = [...select.options].find(({ value }) => value === id) ?? select.appendChild(new Option(text, id));
  chosen.selected = true;
  django.jQuery(select).trigger("change");
}

async function lookUpAgain(select, chosen) {
  const found = await firstFound(select, chosen.text);
  if (!found?.is_exact) return;
  chosen.replaceWith(new Option(found.text, found.id, false, true));
  django.jQuery(select).trigger("change");
}

const kindChoice = (select) => select.parentElement.querySelector(`[name="${select.name}_kind"]`);

// Names the kind that a new category gets unless another is picked.
export function guessKind(select, kind) {
  const [automatic, ...kinds] = kindChoice(select).options;
  const name = kinds.find(({ value }) => value === kind)?.text;
  automatic.dataset.guess = kind;
  automatic.text = name ? `${name} (automatic)` : "No kind yet";
}

// The offer to create has the guessed kind, and the other kinds end the list.
function offerKinds(select, picker) {
  const choice = kindChoice(select);
  const [automatic, ...kinds] = choice.options;
  picker.dataAdapter.processResults = (answer) => {
    const fresh = answer.results.find((row) => row.is_new && !row.refusal);
    for (const { value, text } of fresh ? kinds : []) {
      if (value === automatic.dataset.guess) Object.assign(fresh, { kindName: text });
      else answer.results.push({ ...fresh, kind: value, kindName: text });
    }
    return answer;
  };
  const show = () => (choice.parentElement.hidden = !select.value.startsWith(NEW));
  picker.$element.on("change", show).on("select2:selecting", ({ params }) => (choice.value = params.args.data.kind ?? ""));
  guessKind(select, automatic.dataset.guess);
  show();
}

// Select2 leaves its controls without names.
function nameControls(select, picker, name) {
  picker.on("results:message", ({ message }) => {
    const row = Object.assign(picker.$results[0].firstChild, { role: "option", ariaDisabled: true });
    const creates = select.getAttribute("data-ajax--url").endsWith("&create");
    if (creates && message === "noResults") row.textContent = "Type a name to create it";
  });
  for (const control of select.nextElementSibling.querySelectorAll("[role=combobox], [role=textbox], input")) {
    control.removeAttribute("aria-labelledby");
    control.setAttribute("aria-label", name);
  }
  picker.$element.on("select2:open", () => {
    const search = document.querySelector(".select2-dropdown input");
    search?.setAttribute("aria-label", `Search: ${name}`);
    search?.focus();
    const list = document.querySelector(".select2-results__options");
    list.setAttribute("aria-label", name);
    select.nextElementSibling.querySelector("[role=combobox]").setAttribute("aria-controls", list.id);
    // It is drawn at the end of the page, outside every landmark.
    Object.assign(list.closest(".select2-dropdown"), { role: "dialog", ariaLabel: name });
  });
}

// Closing takes the focus back, and would scroll away from the button that is being pressed.
function keepScroll(picker) {
  let top = 0;
  picker.$element.on("select2:closing", () => (top = scrollY)).on("select2:close", () => scrollTo({ top }));
}

export function watchPicker(select, name) {
  const picker = django.jQuery(select).data("select2");
  nameControls(select, picker, name);
  enterTakesFirst(picker);
  keepScroll(picker);
  if (select.multiple) backspaceMarks(picker);
  // The click that opens it would take the focus from its search box, and the first keys with it.
  else picker.$selection.on("mousedown", (event) => event.preventDefault());
  if (kindChoice(select)) offerKinds(select, picker);
  return picker;
}

// A picker that has a label, and a button that sends its form.
export function watchFormPicker(select) {
  const picker = watchPicker(select, select.labels[0].textContent.replace(":", "").trim());
  const tell = () => select.dispatchEvent(new Event("input", { bubbles: true }));
  whenLeftTyped(picker, (text) => {
    tell();
    holdForms(takeTyped(select, text));
  });
  for (const chosen of select.querySelectorAll("[data-look-up]")) holdForms(lookUpAgain(select, chosen));
  // jQuery's own events do not reach listeners that were added without it.
  picker.$element.on("change", tell);
}

export function setUpPickers() {
  const $ = window.django?.jQuery;
  if (!$?.fn.select2) return;
  $.fn.select2.defaults.set("templateResult", option);
  $(() => document.querySelectorAll("select.admin-autocomplete").forEach(watchFormPicker));
}
