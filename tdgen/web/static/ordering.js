// Putting a proof in order with buttons. The box of letters stays the answer: these only write in it.

function arrange(widget) {
  const box = document.getElementById(`box-${widget.dataset.box}`);
  const [list, pool] = widget.querySelectorAll(".claims");
  const claims = new Map([...pool.children].map((item) => [item.dataset.letter, item]));

  function letters() {
    const words = box.value.toUpperCase().match(/\p{L}+/gu) ?? [];
    const lettered = words.filter((word) => !["ET", "AND"].includes(word) && [...word].every((l) => claims.has(l)));
    return [...new Set(lettered.join(""))];
  }

  function button(letter, action, sign, change) {
    const made = Object.assign(document.createElement("button"), { type: "button", textContent: sign });
    made.setAttribute("aria-label", `${widget.dataset[action]} ${letter}`);
    made.dataset.action = action;
    made.onclick = (event) => {
      const order = letters();
      change(order, order.indexOf(letter));
      const rank = [...pool.children].indexOf(claims.get(letter));
      box.value = order.join(" ");
      box.dispatchEvent(new Event("input", { bubbles: true }));
      // Focus stays where the hand is: on the next statement to add, or on the one that moved.
      const left = [...pool.querySelectorAll("button")];
      const moved = claims.get(letter);
      const next = {
        add: left[rank] ?? left.at(-1) ?? moved.querySelector("[data-action=remove]"),
        remove: moved.querySelector("button"),
      }[action];
      if (next) next.focus({ preventScroll: event.detail > 0 }); // a finger's page must not jump
      else moved.querySelector(`[data-action=${action}]`).focus();
    };
    return made;
  }

  const shift = (by) => (order, at) => order.splice(Math.max(at + by, 0), 0, ...order.splice(at, 1));

  function draw() {
    const order = letters();
    for (const [letter, item] of claims) {
      const tools = Object.assign(document.createElement("span"), { className: "tools" });
      if (order.includes(letter)) {
        tools.append(
          button(letter, "up", "↑", shift(-1)),
          button(letter, "down", "↓", shift(1)),
          button(letter, "remove", "×", (chosen, at) => chosen.splice(at, 1)),
        );
      } else {
        tools.append(button(letter, "add", "+", (chosen) => chosen.push(letter)));
      }
      item.querySelector(".tools")?.remove();
      item.append(tools);
    }
    pool.replaceChildren(...[...claims].filter(([letter]) => !order.includes(letter)).map(([, item]) => item));
    list.replaceChildren(...order.map((letter) => claims.get(letter)));
  }

  widget.querySelector(".chosen").hidden = false;
  for (const change of ["input", "overtaken"]) box.addEventListener(change, draw);
  draw();
}

document.querySelectorAll("fieldset:not([disabled]) .ordering").forEach(arrange);
