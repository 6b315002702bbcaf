// Keeps what was typed in a form through Back, Forward and a change of family.
// A browser would bring back the plain inputs alone, and not the pickers or a page's blocks.

const NOT_KEPT = "[type=password], [type=file], [type=submit], button, [name=csrfmiddlewaretoken], [name=part]";
// The hidden inputs that say how the row stood when the page opened.
const OPENED = /^(_opened_|version$)/;

const controlsOf = (form) => [...form.elements].filter((each) => each.name && !each.matches(NOT_KEPT));
const isTick = (control) => ["checkbox", "radio"].includes(control.type);
const keyOf = (control) => (isTick(control) ? `${control.name}=${control.value}` : control.name);

function read(control) {
  if (control.options) return [...control.selectedOptions].map(({ value, text }) => ({ value, text }));
  return isTick(control) ? control.checked : control.value;
}

function write(control, kept, isOtherFamily) {
  if (control.matches(".admin-autocomplete")) {
    for (const option of [...control.selectedOptions]) if (option.value) option.remove();
    for (const { value, text } of kept.filter(({ value }) => value)) {
      // Another family has other ids, so the picker looks the name up again.
      const option = new Option(text, isOtherFamily ? `new:${text}` : value, false, true);
      option.toggleAttribute("data-look-up", isOtherFamily);
      control.add(option);
    }
  } else if (control.options) {
    const option = [...control.options].find(({ value }) => value === kept[0]?.value);
    if (option) option.selected = true;
  } else {
    control[isTick(control) ? "checked" : "value"] = kept;
  }
}

const valuesOf = (form) => Object.fromEntries(controlsOf(form).map((each) => [keyOf(each), read(each)]));

function restore(form, { values, wasSent, isOtherFamily }, layOut) {
  const controls = () => controlsOf(form).filter((each) => keyOf(each) in values);
  // If the row has changed since the form was sent, the save went through.
  const isStale = ({ name, value }) => OPENED.test(name) && values[name] !== value;
  if (wasSent && controls().some(isStale)) return;
  layOut?.(Object.keys(values));
  for (const control of controls()) write(control, values[keyOf(control)], isOtherFamily);
  form.dataset.unsaved = "";
}

// Loads the page again, and fills its form in as it is now.
function reopen(url) {
  history.replaceState({ ...history.state, reopens: true }, "", url);
  location.reload();
}

// A form whose controls come and go gives `layOut`, which gets the names of those in the draft.
export function keepDraft(mark, layOut) {
  const form = mark.closest("form");
  const { draft = `draft-${Math.random()}`, reopens } = history.state ?? {};
  const isBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  const kept = (isBack || reopens) && sessionStorage.getItem(draft);
  const state = { wasSent: false, isOtherFamily: false };
  const family = form.querySelector("[data-reloads]");
  const url = new URL(location);
  // Back must open the same family, whichever one another tab has chosen since.
  if (family) url.searchParams.set("family", family.value);
  history.replaceState({ draft }, "", url);
  form.autocomplete = "off";
  if (kept) restore(form, JSON.parse(kept), layOut);
  if (form.querySelector(".errornote, .errorlist")) form.dataset.unsaved = "";

  form.addEventListener("input", () => (form.dataset.unsaved = ""));
  form.addEventListener("submit", () => (state.wasSent = true));
  family?.addEventListener("change", (event) => {
    event.stopPropagation();
    state.isOtherFamily = true;
    reopen(`?family=${event.target.value}`);
  });
  addEventListener("pagehide", () => {
    sessionStorage.removeItem(draft);
    if (!("unsaved" in form.dataset || state.wasSent)) return;
    sessionStorage.setItem(draft, JSON.stringify({ values: valuesOf(form), ...state }));
  });
  // A page that the browser kept whole would not know that it has been saved.
  addEventListener("pageshow", ({ persisted }) => persisted && reopen(location.href));
}

// A link to a page that starts from the stored row: it saves the form on the way, if there is need.
export function savesFirst(link) {
  const form = document.querySelector("[data-draft]").closest("form");
  const relabel = () => "unsaved" in form.dataset && (link.textContent = link.dataset.savesFirst);
  relabel();
  form.addEventListener("input", relabel);
  link.addEventListener("click", (event) => {
    if (!("unsaved" in form.dataset)) return;
    event.preventDefault();
    const next = { type: "submit", name: "_next", value: link.getAttribute("href"), hidden: true };
    form.requestSubmit(form.appendChild(Object.assign(document.createElement("button"), next)));
  });
}
