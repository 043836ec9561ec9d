// Conveniences only: the report reads the same without them.

/** @param {HTMLElement} figure */
function addSaveButton(figure) {
  const svg = figure.querySelector("svg");
  if (!svg) return;
  const button = document.createElement("button");
  button.textContent = "Save SVG";
  button.addEventListener("click", () => {
    const text = new XMLSerializer().serializeToString(svg);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    link.download = `${figure.dataset.name}.svg`;
    link.click();
  });
  figure.prepend(button);
}

/**
 * Shows the rows in which every typed word is a whole word.
 * @param {HTMLInputElement} input
 * @param {HTMLTableRowElement[]} rows
 */
function filterRows(input, rows) {
  const wordsOf = (/** @type {string} */ text) => text.toLowerCase().match(/\S+/g) ?? [];
  input.hidden = false;
  input.addEventListener("input", () => {
    const wanted = wordsOf(input.value);
    for (const row of rows) {
      const words = new Set(wordsOf(Array.from(row.cells, (cell) => cell.textContent).join(" ")));
      row.hidden = !wanted.every((word) => words.has(word));
    }
  });
}

document.querySelectorAll("figure").forEach(addSaveButton);
const runs = document.getElementById("all-runs");
const filter = runs?.querySelector("input");
if (runs && filter) filterRows(filter, Array.from(runs.querySelectorAll("tr")).slice(1));
