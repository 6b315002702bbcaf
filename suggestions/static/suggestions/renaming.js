// The box in which a line's merchant gets another name. Enter saves it, and so does leaving it.
import { goTo } from "./dock.js";
import { own } from "./lines.js";
import { rename } from "./steps.js";

export function startRenaming(line) {
  const name = own(line, "[data-do=rename]").value;
  const input = Object.assign(document.createElement("input"), {
    type: "text", className: "line-rename", value: name, ariaLabel: `New name for ${name}`, enterKeyHint: "done",
  });
  // Outside the name's cell, which the answer to an earlier step may replace.
  own(line, ".line-name").after(input);
  input.focus();
  input.select();

  function finish() {
    // The window has lost the focus, and the name may be half typed.
    if (document.activeElement === input) return;
    input.removeEventListener("blur", finish);
    input.remove();
    if (input.value.trim() && input.value.trim() !== name) rename(line, name, input.value);
  }

  input.addEventListener("blur", finish);
  input.addEventListener("keydown", (event) => {
    if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    if (event.key === "Escape") input.value = name;
    input.blur();
    goTo(line);
  });
}
