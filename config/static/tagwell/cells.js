// Edits an entry's category or tags in its row of the list.

import { latest } from "./latest.js";
import { watchPicker } from "./pickers.js";

const CELLS = [
  { selector: ".field-category_name", path: "category", name: "Category", empty: "+ Category" },
  { selector: ".field-tag_chips", path: "tags", name: "Tags", empty: "+ Tag" },
];

async function ask(url, options) {
  try {
    const response = await fetch(url, options);
    if (response.ok && !response.redirected) return await response.json();
  } catch {
    return { error: "The server did not answer. Reload the page to see what it holds." };
  }
  return { error: "Nothing was changed. Reload the page, and try again." };
}

// The page itself is asked for, so that the sums follow its filters.
const refreshSums = latest(
  () => fetch(location.href),
  (html) => {
    const sums = new DOMParser().parseFromString(html, "text/html").querySelector(".sums");
    document.querySelector(".sums").replaceWith(sums);
  },
);

function editable(cell, { path, name, empty }, status) {
  const link = cell.parentElement.querySelector(".field-text a");
  const url = link.pathname.replace(/change\/$/, `${path}/`);
  const button = Object.assign(document.createElement("button"), { type: "button", className: "cell" });
  const problem = Object.assign(document.createElement("div"), { className: "cell-error", role: "alert" });

  function show(html) {
    const isEmpty = ["", "-"].includes(html);
    button.innerHTML = isEmpty ? empty : html;
    button.classList.toggle("empty", isEmpty);
    button.ariaLabel = `${name} of ${link.textContent}: ${isEmpty ? `none, ${empty}` : button.textContent}`;
  }

  async function save(editor) {
    const body = new URLSearchParams({ csrfmiddlewaretoken: button.form.elements.csrfmiddlewaretoken.value });
    for (const control of editor.querySelectorAll("[name]")) {
      for (const { value } of control.selectedOptions ?? [control]) body.append(control.name, value);
    }
    const { html, message, error } = await ask(url, { method: "POST", body });
    problem.textContent = error ?? "";
    if (html !== undefined) show(html);
    if (message) status.innerHTML = message;
    refreshSums();
  }

  async function open() {
    if (cell.classList.contains("editing")) return;
    cell.classList.add("editing");
    const { html, error } = await ask(url);
    problem.textContent = error ?? "";
    if (error) return cell.classList.remove("editing");
    const editor = Object.assign(document.createElement("div"), { className: "cell-editor", innerHTML: html });
    const select = editor.querySelector("select");
    select.removeAttribute("id");
    cell.append(editor);
    const picker = django.jQuery(select).djangoAdminSelect2();
    watchPicker(select, name);
    let isChanged = false;
    // Select2 sends several events for one choice, and must be done with them before it goes.
    picker.on("change select2:close", ({ type }) => {
      isChanged ||= type === "change";
      setTimeout(async () => {
        if (!editor.isConnected) return;
        const hasFocus = editor.contains(document.activeElement) || document.activeElement === document.body;
        picker.select2("close").select2("destroy");
        editor.remove();
        if (hasFocus) button.focus();
        if (isChanged) await save(editor);
        cell.classList.remove("editing");
      });
    });
    picker.select2("open");
    editor.querySelector("input")?.focus();
  }

  show(cell.innerHTML);
  cell.replaceChildren(button, problem);
  button.addEventListener("click", open);
}

export function editableCells(status) {
  for (const kind of CELLS) {
    document.querySelectorAll(kind.selector).forEach((cell) => editable(cell, kind, status));
  }
}
