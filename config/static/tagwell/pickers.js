// Select2, which draws Django's autocomplete, leaves its controls without names and roles.

function describe(select) {
  const name = select.labels[0].textContent.replace(":", "");
  const box = select.nextElementSibling;
  for (const control of box.querySelectorAll("[role=combobox], [role=textbox], input")) {
    control.removeAttribute("aria-labelledby");
    control.setAttribute("aria-label", name);
  }
}

export function namePickers() {
  const selects = document.querySelectorAll("select.admin-autocomplete");
  if (!selects.length) return;
  django.jQuery(() => {
    selects.forEach(describe);
    django.jQuery(selects).on("select2:open", ({ target }) => {
      const search = document.querySelector(".select2-dropdown input");
      search?.setAttribute("aria-label", `Search: ${target.labels[0].textContent}`);
      search?.focus();
    });
    // jQuery's own events do not reach listeners that were added without it.
    django.jQuery(selects).on("select2:select select2:unselect", ({ target }) => {
      target.dispatchEvent(new Event("input", { bubbles: true }));
    });
  });
}
