// The review page: shows each state that the server sends, and joins the page's scripts.
import { canEdit, onClick, onKey } from "./controls.js";
import { say, setCurrent, settle } from "./dock.js";
import * as finder from "./finder.js";
import { isWaiting, parse, replaceContent, updateLines } from "./lines.js";
import { find, isIdle, page, refresh } from "./server.js";
import { canUndo } from "./steps.js";

const declinedKey = `tagwell.starters-declined.${page.dataset.family}`;
const left = () => Number(find("[data-left]").dataset.left);

function showState(html) {
  const fresh = parse(html);
  const before = left();
  for (const part of fresh.querySelectorAll("[data-part]")) {
    replaceContent(find(`[data-part=${part.dataset.part}]`), part);
  }
  updateLines(find(".lines"), fresh.querySelector(".lines"));
  const progress = find("progress");
  if (progress) {
    progress.max = Math.max(progress.max, left());
    progress.value = progress.max - left();
  }
  // On a phone, the head has scrolled away.
  if (before && !left()) find(".review-head").scrollIntoView({ block: "nearest" });
}

function showAnswer({ state, message, is_warning: isWarning }) {
  if (state) showState(state);
  if (!canEdit) return;
  if (message) say(message, isWarning);
  if (isIdle()) finder.setVocabulary(JSON.parse(find("[data-part=vocabulary]").textContent));
  find("[data-do=undo]").hidden = !canUndo();
  find("[data-part=starters]").hidden = declinedKey in localStorage;
  settle();
}

page.addEventListener("answered", ({ detail }) => showAnswer(detail));
page.addEventListener("click", onClick);
// Another tab, or the page that Back came from, may have sorted something.
document.addEventListener("visibilitychange", () => document.hidden || refresh());

if (canEdit) {
  document.addEventListener("keydown", onKey);
  page.addEventListener("input", ({ target }) => target.matches("[role=combobox]") && finder.open(target));
  page.addEventListener("focusout", finder.close);
  page.addEventListener("focusin", ({ target }) => {
    const line = target.closest(".line");
    if (line && isWaiting(line)) setCurrent(line);
    if (target.matches("[role=combobox]")) finder.open(target);
  });
  find("[data-part=starters]").addEventListener("click", ({ target }) => {
    if (!target.matches("[data-decline]")) return;
    localStorage.setItem(declinedKey, "");
    showAnswer({});
  });
  addEventListener("beforeunload", (event) => isIdle() || event.preventDefault());
  showAnswer({});
}
