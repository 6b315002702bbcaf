// The parts of a split. The server reads what is typed, and says what is left.

import { keepDraft } from "./drafts.js";
import { latest } from "./latest.js";
import { guessKind, watchFormPicker } from "./pickers.js";

const FEWEST = 2;

export function splitForm(form) {
  const list = form.querySelector(".parts");
  const add = form.querySelector("[data-add]");

  const refresh = latest(
    () => {
      const body = new FormData(form);
      body.set("preview", "yes");
      return fetch(location.href, { method: "POST", body });
    },
    (json) => {
      const { balance, kinds } = JSON.parse(json);
      form.querySelector("[role=status]").textContent = balance;
      list.querySelectorAll("[name$='-category']").forEach((select, place) => guessKind(select, kinds[place] ?? ""));
    },
  );

  function renumber() {
    list.querySelectorAll("[data-place]").forEach((place, index) => (place.textContent = index + 1));
    list.querySelectorAll("[data-remove]").forEach((button) => (button.disabled = list.children.length <= FEWEST));
    add.disabled = list.children.length >= form.dataset.split;
  }

  function addPart(prefix) {
    list.insertAdjacentHTML("beforeend", form.querySelector("template").innerHTML.replaceAll("__prefix__", prefix));
  }

  keepDraft(form, (names) => {
    list.replaceChildren();
    for (const name of names) if (name.endsWith("-size")) addPart(name.split("-")[0]);
  });

  add.addEventListener("click", () => {
    addPart(1 + Math.max(0, ...new FormData(form).getAll("part").map((each) => Number(each) || 0)));
    const pickers = list.lastElementChild.querySelectorAll(".admin-autocomplete");
    django.jQuery(pickers).djangoAdminSelect2();
    pickers.forEach(watchFormPicker);
    list.lastElementChild.querySelector("[type=text]").focus();
    renumber();
    refresh();
  });
  list.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-remove]")) return;
    target.closest(".part").remove();
    renumber();
    add.focus();
    refresh();
  });
  list.addEventListener("input", ({ target }) => target.name.endsWith("-size") && refresh());
  renumber();
  if ("unsaved" in form.dataset) refresh();
}
