// Small comforts on the instructor's pages. Each page works without them.

const filter = document.getElementById("filter");
if (filter) {
  const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  filter.hidden = false;
  filter.oninput = () => {
    for (const row of document.querySelectorAll(".list tbody tr")) {
      row.hidden = !folded(row.textContent).includes(folded(filter.value.trim()));
    }
  };
}

// What was typed beside the answers is not lost by leaving the page.
const answers = document.querySelector("form.answers");
if (answers) {
  const isEdited = () => [...answers.elements].some((box) => box.type === "text" && box.value !== box.defaultValue);
  const warn = (event) => isEdited() && event.preventDefault();
  addEventListener("beforeunload", warn);
  answers.addEventListener("submit", () => removeEventListener("beforeunload", warn));
}

// The arrow keys leaf through the scanned pages.
addEventListener("keydown", (event) => {
  const rel = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  if (rel && !event.altKey && !event.target.matches("input")) document.querySelector(`a[rel=${rel}]`)?.click();
});
