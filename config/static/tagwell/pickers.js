// Django's autocomplete, which Select2 draws, with colours, indents and an offer to create.

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function option({ text, color, above = [], is_new: isNew }) {
  const row = element("span", "option", isNew ? `Create “${text}”` : text);
  row.style.setProperty("--depth", above.length);
  if (color) {
    row.prepend(element("span", "dot"));
    row.firstChild.style.background = color;
  }
  if (above.length) {
    row.append(element("small", "", above.join(" › ")));
    row.lastChild.ariaHidden = true;
  }
  return row;
}

// The list lags behind the typing, and Enter would take a row that was found for an earlier text.
function holdEnter(picker) {
  let listed = null;
  let held = null;
  function hold(event) {
    const { key, target } = event;
    held = null;
    if (key !== "Enter" || !picker.isOpen() || !target.matches("input") || target.value === listed) return;
    event.preventDefault();
    event.stopPropagation();
    held = target;
  }
  for (const [part] of [picker.$container, picker.$dropdown]) {
    part.addEventListener("keydown", hold, { capture: true });
  }
  picker.on("close", () => (listed = held = null));
  picker.on("results:all", ({ query }) => {
    listed = query.term ?? "";
    if (held?.value === listed) picker.trigger("results:select");
  });
}

// Select2 leaves its controls without names.
export function watchPicker(select, name) {
  const picker = django.jQuery(select).data("select2");
  holdEnter(picker);
  picker.on("results:message", ({ message }) => {
    const row = Object.assign(picker.$results[0].firstChild, { role: "option", ariaDisabled: true });
    const creates = select.getAttribute("data-ajax--url").endsWith("&create");
    if (creates && message === "noResults") row.textContent = "Type a name to create it";
  });
  for (const control of select.nextElementSibling.querySelectorAll("[role=combobox], [role=textbox], input")) {
    control.removeAttribute("aria-labelledby");
    control.setAttribute("aria-label", name);
  }
  django
    .jQuery(select)
    .on("select2:open", () => {
      const search = document.querySelector(".select2-dropdown input");
      search?.setAttribute("aria-label", `Search: ${name}`);
      search?.focus();
      const list = document.querySelector(".select2-results__options");
      list.setAttribute("aria-label", name);
      select.nextElementSibling.querySelector("[role=combobox]").setAttribute("aria-controls", list.id);
      // It is drawn at the end of the page, outside every landmark.
      Object.assign(list.closest(".select2-dropdown"), { role: "dialog", ariaLabel: name });
    })
    // jQuery's own events do not reach listeners that were added without it.
    .on("select2:select select2:unselect", () => select.dispatchEvent(new Event("input", { bubbles: true })));
}

export function setUpPickers() {
  const $ = window.django?.jQuery;
  if (!$?.fn.select2) return;
  $.fn.select2.defaults.set("templateResult", option);
  $(() => {
    for (const select of document.querySelectorAll("select.admin-autocomplete")) {
      watchPicker(select, select.labels[0].textContent.replace(":", ""));
    }
  });
}
