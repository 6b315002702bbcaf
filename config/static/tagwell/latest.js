const PAUSE_MS = 200;

// Gives a function that asks the server once typing pauses, and drops an answer that is out of date.
export function latest(ask, show) {
  let turn = 0;
  return () => {
    const mine = ++turn;
    setTimeout(async () => {
      if (mine !== turn) return;
      const response = await ask();
      const text = await response.text();
      if (mine === turn && response.ok && !response.redirected) show(text);
    }, PAUSE_MS);
  };
}
