// A tag's colours and icon, and the chip that shows them.

import { latest } from "./latest.js";

const isColor = (text) => /^#[0-9a-f]{6}$/i.test(text);

function enter(input, value) {
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

export function colorInput(box) {
  const [picker, text] = box.querySelectorAll("input");
  const swatches = box.querySelectorAll(".swatch");
  const show = () => {
    picker.value = isColor(text.value) ? text.value : "#888888";
    swatches.forEach((swatch) => (swatch.ariaPressed = swatch.value === text.value.toLowerCase()));
  };
  swatches.forEach((swatch) => swatch.addEventListener("click", () => enter(text, swatch.value)));
  picker.addEventListener("input", () => enter(text, picker.value));
  text.addEventListener("input", show);
  show();
}

function chipPreview(chip, form) {
  const show = () => {
    const { name, color, text_color: textColor } = form.elements;
    chip.style.setProperty("--color", isColor(color.value) ? color.value : "#888888");
    chip.style.color = isColor(textColor.value) ? textColor.value : "";
    chip.style.background = isColor(textColor.value) ? "var(--color)" : "";
    chip.querySelector("bdi").textContent = name.value || "Preview";
  };
  form.addEventListener("input", show);
  show();
}

export function iconInput(box) {
  const input = box.querySelector("input");
  const drawing = box.querySelector("[data-drawing]");
  const list = box.querySelector(".icons");

  function button([name, svg]) {
    const choice = Object.assign(document.createElement("button"), {
      type: "button",
      title: name,
      ariaLabel: name,
      ariaPressed: name === input.value,
      innerHTML: svg,
    });
    choice.addEventListener("click", () => {
      input.value = name;
      input.form.dispatchEvent(new Event("input"));
      drawing.innerHTML = svg;
      for (const other of list.children) other.ariaPressed = other === choice;
    });
    return choice;
  }

  let takesFirst = false;
  const search = latest(
    () => fetch(`${box.dataset.iconInput}?${new URLSearchParams({ q: input.value })}`),
    (json) => {
      const icons = new Map(Object.entries(JSON.parse(json)));
      list.replaceChildren(...(icons.size ? [...icons].map(button) : ["No icon has such a name."]));
      drawing.innerHTML = icons.get(input.value.toLowerCase()) ?? "";
      if (takesFirst) list.firstElementChild?.click();
      takesFirst = false;
    },
  );
  input.addEventListener("input", () => {
    drawing.replaceChildren();
    takesFirst = false;
    search();
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    takesFirst = Boolean(input.value.trim());
    search();
  });
  search();
  chipPreview(box.querySelector("[data-preview]"), input.form);
}
