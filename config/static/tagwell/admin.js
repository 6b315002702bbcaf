import { blockEditor } from "./blocks.js";
import { editableCells } from "./cells.js";
import { keepDraft, savesFirst } from "./drafts.js";
import { kindByAmount, offerNames, today } from "./entry.js";
import { importForm } from "./import.js";
import { colorInput, iconInput } from "./look.js";
import { foldButton, labelCells } from "./phone.js";
import { setUpPickers } from "./pickers.js";
import { rulePreview } from "./rules.js";
import { guardSending } from "./sending.js";
import { splitForm } from "./split.js";

function copyButton(button) {
  button.addEventListener("click", async () => {
    const source = document.getElementById(button.dataset.copy);
    getSelection().selectAllChildren(source);
    // Browsers offer the clipboard API on https and localhost only.
    if (navigator.clipboard) await navigator.clipboard.writeText(source.textContent);
    else document.execCommand("copy");
    button.textContent = "Copied";
  });
}

// In the order in which they start: a form gets its values before anything reads them.
const parts = {
  today,
  draft: keepDraft,
  "block-editor": blockEditor,
  "color-input": colorInput,
  copy: copyButton,
  "editable-cells": editableCells,
  fold: foldButton,
  "icon-input": iconInput,
  import: importForm,
  "kind-by-amount": kindByAmount,
  names: offerNames,
  // Back and Reload then ask for the page with GET, and never offer to send its form again.
  posted: (mark) => history.replaceState(history.state, "", mark.dataset.posted || location.href),
  print: (button) => button.addEventListener("click", () => print()),
  "rule-preview": rulePreview,
  "saves-first": savesFirst,
  split: splitForm,
};

for (const [name, start] of Object.entries(parts)) {
  document.querySelectorAll(`[data-${name}]`).forEach((element) => start(element));
}

// What a page offers depends on its family.
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-reloads]")) location.search = `?family=${target.value}`;
});

// Drafts end with the login.
if (!document.getElementById("menu")) sessionStorage.clear();

labelCells();
guardSending();
setUpPickers();
