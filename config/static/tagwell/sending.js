// Drops the second click of a double click, so that the browser shows the answer to the first.

// A download leaves the page where it is, and its form must then work again.
const PAUSE_MS = 3000;

export function sendFormsOnce() {
  let sentAt = -Infinity;
  const forget = () => (sentAt = -Infinity);
  addEventListener("submit", (event) => {
    if (event.defaultPrevented || event.target.getAttribute("method") !== "post") return;
    if (event.timeStamp - sentAt < PAUSE_MS) event.preventDefault();
    else sentAt = event.timeStamp;
  });
  addEventListener("input", forget);
  addEventListener("pageshow", forget);
}
