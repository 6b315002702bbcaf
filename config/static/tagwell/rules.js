import { latest } from "./latest.js";

const CONDITIONS = ["description_contains", "min_amount", "max_amount", "if_category"];

export function rulePreview(box) {
  const form = box.closest("form");
  const refresh = latest(
    () => fetch(box.dataset.rulePreview, { method: "POST", body: new FormData(form) }),
    (html) => (box.innerHTML = html),
  );
  form.addEventListener("input", ({ target }) => CONDITIONS.includes(target.name) && refresh());
}
