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
