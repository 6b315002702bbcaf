// The import page. Each file has a form of its own, which the server draws anew after every change.

const NOT_SENT = "The file could not be sent. If it has changed, remove it and choose it again.";
const NO_ANSWER =
  "No answer came, so it may or may not have been imported. Press Import to find out: it is never stored twice.";

class Refusal extends Error {}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

class Upload {
  // The latest preview, which an import waits for.
  pending = null;
  imported = null;

  constructor(file, picker) {
    Object.assign(this, { file, picker });
    this.remove = element("button", { type: "button", className: "remove", ariaLabel: `Remove ${file.name}` }, "×");
    this.form = element("form", { autocomplete: "off" }, this.line("Reading…"), this.remove);
    this.form.addEventListener("change", () => this.preview());
    this.form.addEventListener("submit", (event) => event.preventDefault());
  }

  get isReady() {
    return this.form.firstChild.matches(".ready");
  }

  line(text) {
    const name = element("b", { className: "file-name" }, this.file.name);
    return element("details", { className: "file" }, element("summary", {}, name, element("span", {}, text)));
  }

  // Gives the import that the server made, or else the file's new preview.
  async send(...fields) {
    const body = new FormData(this.form);
    for (const [name, value] of new FormData(this.picker)) if (name !== "file") body.set(name, value);
    for (const [name, value] of [...fields, ["file", this.file]]) body.append(name, value);
    const headers = { "X-Requested-With": "XMLHttpRequest" };
    const response = await fetch(location.href, { method: "POST", body, headers });
    if (response.redirected) throw new Refusal("You have been logged out. Log in again, and choose the file.");
    if (response.ok && response.headers.get("Content-Type") === "application/json") return response.json();
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.ok) return page.querySelector(".file");
    // Only our own refusal says that nothing was stored. A proxy's may come while the import runs.
    const problem = page.getElementById("problem")?.textContent;
    throw problem || response.status < 500 ? new Refusal(problem ?? "The server refused the file.") : new Error();
  }

  preview() {
    this.form.ariaBusy = true;
    const mine = (this.pending = this.send().then(
      (drawn) => mine === this.pending && this.show(drawn),
      (error) => mine === this.pending && this.fail(error instanceof Refusal ? error.message : NOT_SENT),
    ));
  }

  // Keeps what was open, the scrolling, and the control that is in use with what is typed in it.
  show(drawn) {
    const old = this.form.firstChild;
    const focused = old.contains(document.activeElement) ? document.activeElement : null;
    const places = [...old.querySelectorAll(".scrolls, .warnings")].map((each) => [each.scrollLeft, each.scrollTop]);
    drawn.open ||= old.open;
    drawn.querySelector(".options").open ||= old.querySelector(".options")?.open;
    old.replaceWith(drawn);
    drawn.querySelectorAll(".scrolls, .warnings").forEach((each, place) => each.scrollTo(...(places[place] ?? [0, 0])));
    this.form.ariaBusy = false;
    if (!focused) return;
    const isTicked = focused.matches("[type=checkbox], [type=radio]");
    const twin = [...this.form.elements].find(({ name, value }) => name === focused.name && (!isTicked || value === focused.value));
    if (twin?.type === "text" && focused.type === "text") twin.value = focused.value;
    (twin?.checkVisibility() ? twin : drawn.firstElementChild).focus({ preventScroll: true });
    // A browser reports no change in a text that a script has put there.
    if (twin?.type === "text" && twin.value !== twin.defaultValue) twin.addEventListener("blur", () => this.preview());
  }

  fail(text, isReady = false) {
    const file = this.form.firstChild;
    file.querySelector(".failure")?.remove();
    file.querySelector("summary > span:only-of-type")?.remove();
    file.firstElementChild.after(element("p", { className: "failure errornote", role: "alert" }, text));
    file.classList.toggle("ready", isReady);
    file.open = true;
    this.form.ariaBusy = false;
  }

  async settle() {
    while (this.form.ariaBusy === "true") await this.pending;
  }

  // The server knows a form that it has imported, so asking again after a lost answer is safe.
  async confirm(earlierIds) {
    const send = () => this.send(["confirm", "yes"], ...earlierIds.map((id) => ["_earlier", id]));
    try {
      const answer = await send().catch((error) => (error instanceof Refusal ? Promise.reject(error) : send()));
      if (answer instanceof Element) return this.show(answer);
      this.imported = answer;
      this.form.replaceChildren(this.line("Imported"));
    } catch (error) {
      const isRefused = error instanceof Refusal;
      this.fail(isRefused ? error.message : NO_ANSWER, true);
      // With other options it would be another import.
      if (!isRefused) this.form.querySelector(".file-details").inert = true;
    }
  }
}

export function importForm(page) {
  const picker = page.querySelector("#upload");
  const input = picker.elements.file;
  const button = page.querySelector("[name=confirm]");
  const say = (text) => (page.querySelector("[role=status]").textContent = text);
  const uploads = new Set();
  const waiting = () => [...uploads].filter((upload) => !upload.imported);

  function count() {
    const { length } = waiting();
    button.hidden = !length;
    button.textContent = length > 1 ? `Import ${length} files` : "Import";
  }

  function add(files) {
    for (const file of files) {
      const upload = new Upload(file, picker);
      uploads.add(upload);
      page.querySelector(".files").append(upload.form);
      upload.remove.addEventListener("click", () => {
        uploads.delete(upload);
        upload.form.remove();
        count();
        input.focus();
      });
      upload.preview();
    }
    input.value = "";
    count();
  }

  // Gives the file that it stopped at, if any.
  async function importAll() {
    await Promise.all(waiting().map((upload) => upload.settle()));
    const unready = waiting().find((upload) => !upload.isReady);
    if (unready) return unready;
    for (const upload of waiting()) {
      say(`Importing ${upload.file.name}…`);
      await upload.confirm([...uploads].flatMap(({ imported }) => imported?.id ?? []));
      if (!upload.imported) return upload;
      if (!waiting().length) location.assign(upload.imported.url);
    }
  }

  input.multiple = true;
  // One may have been chosen before this script ran.
  add([...input.files]);
  input.addEventListener("change", () => add([...input.files]));
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      page.classList.toggle("dragging", type === "dragover");
      if (type === "drop" && !picker.inert) add([...event.dataTransfer.files]);
    });
  }

  picker.addEventListener("submit", async (event) => {
    event.preventDefault();
    const controls = [picker, page.querySelector(".files")];
    button.disabled = true;
    controls.forEach((each) => (each.inert = true));
    const stop = await importAll();
    controls.forEach((each) => (each.inert = false));
    button.disabled = false;
    count();
    say(stop ? `${stop.file.name} needs your attention. See to it, or remove it.` : "Imported.");
    if (!stop) return;
    stop.form.firstChild.open = true;
    stop.form.querySelector("summary").focus();
  });
}
