// The fields of the forms about entries.

import { guessKind } from "./pickers.js";

// The server's today is that of UTC.
export function today(input) {
  const now = new Date();
  input.value = new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

// Shows what `kind_of_amount` will make of the amount.
export function kindByAmount(input) {
  function show() {
    const isIncome = /[1-9]/.test(input.value) && !/[-−–]/.test(input.value);
    guessKind(input.form.elements.category, isIncome ? "income" : /\d/.test(input.value) ? "expense" : "");
  }
  input.addEventListener("input", show);
  show();
}

// Fills the list of accounts or merchants when its input is first used, as there may be thousands.
export function offerNames(list) {
  async function fill() {
    const response = await fetch(list.dataset.names);
    if (response.ok && !response.redirected) list.append(...(await response.json()).names.map((name) => new Option(name)));
  }
  list.previousElementSibling.addEventListener("focus", fill, { once: true });
}
