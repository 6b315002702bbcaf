// What phone.css needs: buttons that unfold things, and headings for the cells of cards.

export function foldButton(button) {
  const parts = button.getAttribute("aria-controls").split(" ").map((id) => document.getElementById(id));
  button.addEventListener("click", () => {
    const opens = button.ariaExpanded !== "true";
    button.ariaExpanded = opens;
    parts.forEach((part) => part.classList.toggle("unfolded", opens));
  });
}

export function labelCells() {
  const [headings, ...rows] = document.getElementById("result_list")?.rows ?? [];
  for (const cell of rows.flatMap((row) => [...row.cells])) {
    cell.dataset.label = headings.cells[cell.cellIndex].textContent.trim();
    cell.classList.toggle("blank", !cell.children.length && ["", "-"].includes(cell.textContent.trim()));
  }
}
