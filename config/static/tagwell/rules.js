import { latest } from "./latest.js";
import { guessKind } from "./pickers.js";

export function rulePreview(box) {
  const form = box.closest("form");
  if (!form.elements.set_category) return;
  const showKind = () => guessKind(form.elements.set_category, box.querySelector("[data-kind]")?.dataset.kind ?? "");
  const refresh = latest(
    () => fetch(box.dataset.rulePreview, { method: "POST", body: new FormData(form) }),
    (html) => {
      box.innerHTML = html;
      showKind();
    },
  );
  const conditions = form.querySelector(".conditions");
  conditions.addEventListener("input", refresh);
  const isFilledIn = [...conditions.elements].some((field) => field.value);
  if ("unsaved" in form.dataset || (isFilledIn && box.querySelector("[data-waiting]"))) refresh();
  showKind();
}
