// A tap on the graph fills two boxes. In the picture the axes start at (0, 0), and y runs downwards.

const scaled = (axis) => (axis.log ? Math.log : Number);

function valueAt(axis, place) {
  const [low, high] = [axis.low, axis.high].map(scaled(axis));
  const value = low + ((high - low) * place) / axis.length;
  return axis.log ? Math.exp(value) : value;
}

function placeOf(axis, value) {
  const [low, high, at] = [axis.low, axis.high, value].map(scaled(axis));
  return (axis.length * (at - low)) / (high - low);
}

function enable(graph) {
  const axes = JSON.parse(graph.dataset.axes);
  const boxes = axes.map((axis) => document.getElementById(`box-${axis.box}`));
  const cross = document.createElementNS("http://www.w3.org/2000/svg", "path");
  const format = new Intl.NumberFormat(document.documentElement.lang, {
    maximumSignificantDigits: 3,
    useGrouping: false,
  });
  const inside = (places) => places.every((place, i) => place >= 0 && place <= axes[i].length);
  let pressed = false;
  cross.classList.add("cross");

  function mark([x, y]) {
    const lines = `M${x} 0V${-axes[1].length}M0 ${-y}H${axes[0].length}`;
    cross.setAttribute("d", inside([x, y]) ? `${lines}M${x - 1.5} ${-y}a1.5 1.5 0 1 0 0-.01` : "");
    graph.firstElementChild.append(cross);
  }

  function markBoxes() {
    const typed = boxes.map((box) => Number(box.value.trim().replace(",", ".") || NaN));
    mark(axes.map((axis, i) => placeOf(axis, typed[i])));
  }

  function places(event) {
    const toPicture = graph.firstElementChild.getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPicture);
    return [x, -y];
  }

  graph.onpointerdown = (event) => {
    pressed = true;
    graph.setPointerCapture(event.pointerId);
  };
  graph.onpointermove = (event) => pressed && mark(places(event));
  graph.onpointercancel = () => {
    pressed = false; // the finger was scrolling the page
    markBoxes();
  };
  graph.onpointerup = (event) => {
    const at = places(event);
    if (pressed && inside(at)) {
      boxes.forEach((box, i) => {
        box.value = format.format(valueAt(axes[i], at[i]));
        box.dispatchEvent(new Event("input", { bubbles: true }));
      });
    }
    graph.onpointercancel();
  };
  graph.addEventListener("redraw", ({ detail }) => {
    graph.innerHTML = detail;
    markBoxes();
  });
  for (const box of boxes) for (const change of ["input", "overtaken"]) box.addEventListener(change, markBoxes);
  markBoxes();
  graph.closest("details").hidden = false;
}

document.querySelectorAll(".graph").forEach(enable);
