// A form is sent once, and only when it holds all that is on the screen.

// A download leaves the page where it is, and its form must then work again.
const PAUSE_MS = 3000;

const pending = new Set();

// No form is sent until this work is done.
export function holdForms(work) {
  pending.add(work);
  work.finally(() => pending.delete(work));
}

function waitForInputs(event) {
  const { target: form, submitter } = event;
  // A date that is half typed would be sent as no date.
  const unfinished = [...form.elements].find((control) => control.validity?.badInput);
  if (!(unfinished || pending.size)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  if (unfinished) unfinished.reportValidity();
  else Promise.allSettled(pending).then(() => setTimeout(() => form.requestSubmit(submitter)));
}

export function guardSending() {
  let sentAt = -Infinity;
  const forget = () => (sentAt = -Infinity);
  addEventListener("submit", waitForInputs, { capture: true });
  // Drops the second click of a double click, so that the browser shows the answer to the first.
  addEventListener("submit", (event) => {
    if (event.defaultPrevented || event.target.getAttribute("method") !== "post") return;
    if (event.timeStamp - sentAt < PAUSE_MS) event.preventDefault();
    else sentAt = event.timeStamp;
  });
  addEventListener("input", forget);
  addEventListener("pageshow", forget);
}
