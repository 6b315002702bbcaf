// What the keyboard does in a picker, where Select2 would lose or remove something by surprise.

function onKey(picker, listener) {
  for (const [part] of [picker.$container, picker.$dropdown]) {
    part.addEventListener("keydown", listener, { capture: true });
  }
}

const searchBox = (picker) => picker.$container.add(picker.$dropdown).find(".select2-search__field")[0];

// Enter takes the first row that was found for the whole text, though the list lags behind it.
export function enterTakesFirst(picker) {
  let listed = null;
  let held = null;
  onKey(picker, (event) => {
    const { key, target } = event;
    held = null;
    if (key !== "Enter" || !picker.isOpen() || !target.matches("input") || target.value === listed) return;
    event.preventDefault();
    event.stopPropagation();
    held = target;
  });
  // Select2 would go to the row that is chosen already, or past a name that is refused.
  const highlight = picker.results.highlightFirstItem.bind(picker.results);
  picker.results.highlightFirstItem = () => {
    if (searchBox(picker).value.trim()) picker.$results.children().first().filter("[aria-selected]").trigger("mouseenter");
    else highlight();
  };
  // Only a pointer that moves takes the highlight, and not one under which the list has opened.
  picker.$results[0].addEventListener("mouseover", (event) => event.stopPropagation(), { capture: true });
  picker.$results.on("mousemove", "[aria-selected]", ({ currentTarget }) => django.jQuery(currentTarget).trigger("mouseenter"));
  picker.on("close", () => (listed = held = null));
  picker.on("results:all", ({ query }) => {
    listed = query.term ?? "";
    if (held?.value === listed) picker.trigger("results:select");
  });
}

// Calls `take` with text that is left in the box, unless Escape or a choice closed the list.
export function whenLeftTyped(picker, take) {
  let isMeant = false;
  function meant() {
    isMeant = true;
    setTimeout(() => (isMeant = false));
  }
  onKey(picker, ({ key }) => (["Enter", "Escape"].includes(key) ? meant() : (isMeant = false)));
  picker.$results[0].addEventListener("mouseup", meant, { capture: true });
  picker.$element.on("select2:selecting", meant).on("select2:closing", () => {
    const text = searchBox(picker).value.trim();
    if (text && !isMeant) take(text);
  });
}

// Backspace only marks the last choice, as it is often pressed once too often. Delete removes it.
export function backspaceMarks(picker) {
  onKey(picker, (event) => {
    const last = picker.$selection.find(".select2-selection__choice").get(-1);
    const marks = event.key === "Backspace" && !event.target.value;
    if (event.key === "Delete" && last?.classList.contains("marked")) last.firstChild.click();
    if (marks) event.stopPropagation();
    last?.classList.toggle("marked", marks);
  });
}
