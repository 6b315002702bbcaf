// Sends each step of an import in the background, so that the chosen file stays chosen.

export function importForm(form) {
  const say = (text) => (form.querySelector("[role=status]").textContent = text);

  function show(page) {
    const steps = page.getElementById("steps");
    if (!steps) return say(page.getElementById("problem")?.textContent ?? "The server refused the file.");
    steps.querySelector("[type=file]").replaceWith(form.elements.file);
    form.querySelector("#steps").replaceWith(steps);
    steps.querySelector(".asked, .warnings, .preview")?.focus();
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const body = new FormData(form, event.submitter);
    const buttons = form.querySelectorAll("button");
    buttons.forEach((button) => (button.disabled = true));
    say(body.has("confirm") ? "Importing…" : "Reading the file…");
    try {
      const headers = { "X-Requested-With": "XMLHttpRequest" };
      const response = await fetch(location.href, { method: "POST", body, headers });
      // The session has ended, and this is the way to the login.
      if (response.redirected) return location.assign(response.url);
      if (response.ok && response.headers.get("Content-Type") === "application/json") {
        return location.assign((await response.json()).url);
      }
      show(new DOMParser().parseFromString(await response.text(), "text/html"));
    } catch {
      say("The file could not be sent. If it has changed, choose it again.");
    }
    buttons.forEach((button) => (button.disabled = false));
  });

  // A preview holds for the file and the options that it was made from.
  form.addEventListener("input", () => {
    form.querySelectorAll("[data-previewed]").forEach((element) => element.remove());
  });
}
