// Sends each step of an import in the background, so that the chosen file stays chosen.

export function importForm(form) {
  const say = (text) => (form.querySelector("[role=status]").textContent = text);

  function show(page) {
    const steps = page.getElementById("steps");
    if (!steps) return say(page.getElementById("problem")?.textContent ?? "The server refused the file.");
    steps.querySelector("[type=file]").replaceWith(form.elements.file);
    form.querySelector("#steps").replaceWith(steps);
    steps.querySelector(".asked, .preview")?.focus();
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const body = new FormData(form, event.submitter);
    const buttons = form.querySelectorAll("button");
    buttons.forEach((button) => (button.disabled = true));
    say(body.has("confirm") ? "Importing…" : "Reading the file…");
    try {
      // Following the redirect here would use up the message that it leads to.
      const response = await fetch(location.href, { method: "POST", body, redirect: "manual" });
      if (response.type === "opaqueredirect") return location.assign(form.dataset.import);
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
