import { latest } from "./latest.js";

export function rulePreview(box) {
  const form = box.closest("form");
  const refresh = latest(
    () => fetch(box.dataset.rulePreview, { method: "POST", body: new FormData(form) }),
    (html) => (box.innerHTML = html),
  );
  const conditions = form.querySelector(".conditions");
  conditions.addEventListener("input", refresh);
  const isFilledIn = [...conditions.elements].some((field) => field.value);
  if (isFilledIn && box.querySelector("[data-waiting]")) refresh();
}
