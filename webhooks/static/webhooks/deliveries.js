// While a test is on its way, reads the deliveries again and leaves the form as it is.
const TRIES = 30;
const box = document.getElementById("deliveries");

for (let tries = 0; box.querySelector("[data-waiting]"); tries++) {
  if (tries === TRIES) {
    box.querySelector("[data-waiting]").textContent =
      "The test has not gone out. Is anything delivering? Outside serve, run deliver_webhooks.";
    break;
  }
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const html = await fetch(location.href).then((answer) => answer.text(), () => "");
  const fresh = new DOMParser().parseFromString(html, "text/html").getElementById("deliveries");
  if (fresh && !fresh.querySelector("[data-waiting]")) box.replaceChildren(...fresh.childNodes);
}
