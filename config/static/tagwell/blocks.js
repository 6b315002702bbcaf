// The editor of a tag's page. It keeps the blocks in a hidden input, as JSON.

const NEW_BLOCK = { content: "", level: 2, style: "info" };

const part = (row, name) => row.querySelector(`[data-part=${name}]`);
const formats = (row) => [...row.querySelectorAll("[data-format]")];

function blockOf(row) {
  const block = { id: row.dataset.id, type: part(row, "type").value, content: part(row, "content").value };
  if (block.type === "heading") return { ...block, level: Number(part(row, "level").value) };
  if (block.type === "callout") return { ...block, style: part(row, "style").value };
  const chosen = formats(row).filter((box) => box.checked);
  if (chosen.length) block.format = Object.fromEntries(chosen.map((box) => [box.dataset.format, true]));
  return block;
}

function showTools(row) {
  for (const tool of row.querySelectorAll("[data-for]")) {
    tool.hidden = tool.dataset.for !== part(row, "type").value;
  }
}

export function blockEditor(box) {
  const input = box.querySelector("input[type=hidden]");
  const list = box.querySelector("ol");
  const store = () => (input.value = JSON.stringify([...list.children].map(blockOf)));

  function add(block) {
    const row = box.querySelector("template").content.firstElementChild.cloneNode(true);
    if (block.id) row.dataset.id = block.id;
    for (const control of row.querySelectorAll("[data-part]")) {
      control.value = { ...NEW_BLOCK, ...block }[control.dataset.part];
    }
    formats(row).forEach((tick) => (tick.checked = Boolean(block.format?.[tick.dataset.format])));
    showTools(row);
    list.append(row);
    return row;
  }

  const moves = {
    up: (row) => row.previousElementSibling?.before(row),
    down: (row) => row.nextElementSibling?.after(row),
    remove: (row) => row.remove(),
  };

  box.addEventListener("click", ({ target }) => {
    if (target.dataset.add) {
      part(add({ type: target.dataset.add }), "content").focus();
    } else if (target.dataset.do) {
      moves[target.dataset.do](target.closest("li"));
      (target.isConnected ? target : box.querySelector("[data-add]")).focus();
    } else {
      return;
    }
    store();
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  list.addEventListener("input", ({ target }) => {
    showTools(target.closest("li"));
    store();
  });
  JSON.parse(input.value).forEach(add);
}
