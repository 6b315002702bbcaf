import { blockEditor } from "./blocks.js";
import { importForm } from "./import.js";
import { colorInput, iconInput } from "./look.js";
import { namePickers } from "./pickers.js";
import { rulePreview } from "./rules.js";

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

const parts = {
  "block-editor": blockEditor,
  "color-input": colorInput,
  copy: copyButton,
  "icon-input": iconInput,
  import: importForm,
  print: (button) => button.addEventListener("click", () => print()),
  "rule-preview": rulePreview,
  // Reloading would send the form again, and make a second key.
  "shown-once": (page) => history.replaceState(null, "", page.dataset.shownOnce),
};

for (const [name, start] of Object.entries(parts)) {
  document.querySelectorAll(`[data-${name}]`).forEach((element) => start(element));
}

// What a page offers depends on its family.
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-reloads]")) location.search = `?family=${target.value}`;
});

namePickers();
