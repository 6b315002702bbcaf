// The review's steps go to the server one after another, while the person goes on choosing.

export const page = document.getElementById("review");
export const find = (selector) => page.querySelector(selector);

// What the server must know to draw the page as it is: its parameters beside the filters.
export const view = { open: new Set(), unpaired: new Set(), shown: null };

let queue = Promise.resolve();
let queued = 0;

export const isIdle = () => queued === 0;

// With no step, it only asks for the page's state.
export async function request(step, data) {
  const url = new URL(page.dataset.url, location);
  for (const name of ["open", "unpaired"]) view[name].forEach((value) => url.searchParams.append(name, value));
  if (view.shown) url.searchParams.set("shown", view.shown);
  if (step) url.searchParams.set("step", step);
  const headers = { "Content-Type": "application/json", "X-CSRFToken": page.dataset.token };
  const options = step ? { method: "POST", headers, body: JSON.stringify(data ?? {}) } : {};
  const response = await fetch(url, options).catch(() => {
    throw new Error("The server did not answer. Reload the page to see what was saved.");
  });
  const answer = await response.json().catch(() => {
    throw new Error("That was not saved. Reload the page, and log in again if it asks.");
  });
  if (!response.ok) throw Object.assign(new Error(answer.message), { status: response.status });
  return answer;
}

// `work` makes at most one request, and gives its answer. The page hears of it as "answered".
export function enqueue(work) {
  queued++;
  page.ariaBusy = "true";
  queue = queue.then(async () => {
    let answer;
    try {
      answer = await work();
    } catch (error) {
      // A refusal often means that another tab has changed something.
      answer = { ...(await request().catch(() => null)), message: error.message, is_warning: true };
    }
    queued--;
    page.dispatchEvent(new CustomEvent("answered", { detail: answer ?? {} }));
    if (isIdle()) page.ariaBusy = "false";
  });
}

export const refresh = () => enqueue(() => request());
