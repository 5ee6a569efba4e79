// Saves each change, shows how it was read, and keeps on the device whatever the server has not confirmed.

const PAUSE = 400;
const RETRY = 4000;
const PATIENCE = 10000;

function watch(form) {
  const graded = "draft" in form.dataset;
  const key = `tdgen 1 ${form.action} ${form.dataset.draft ?? ""}`;
  const status = document.getElementById("saving");
  // Practice is never stored on the server, so all of it is kept here, for the life of the tab.
  const storage = () => (graded ? localStorage : sessionStorage);
  let kept = {};
  let timer;
  let queue = Promise.resolve(true);

  function keep() {
    try {
      if (Object.keys(kept).length) storage().setItem(key, JSON.stringify(kept));
      else storage().removeItem(key);
    } catch {
      // Storage is off; the server still gets the draft.
    }
  }

  function tell(state) {
    status.textContent = status.dataset[state];
    status.className = state;
  }

  function redraw({ echoes, graphs }) {
    for (const [label, { text, unread }] of Object.entries(echoes)) {
      const echo = document.getElementById(`echo-${label}`);
      if (!echo || echo.textContent === text) continue;
      echo.textContent = text;
      echo.classList.toggle("unread", unread);
    }
    for (const [label, picture] of Object.entries(graphs)) {
      document.getElementById(`graph-${label}`)?.dispatchEvent(new CustomEvent("redraw", { detail: picture }));
    }
  }

  async function send() {
    const sent = { ...kept };
    const stop = new AbortController();
    setTimeout(() => stop.abort(), PATIENCE);
    try {
      const body = new URLSearchParams({ ...sent, csrf: form.elements.csrf.value, then: "echo" });
      const response = await fetch(form.action, { method: "POST", body, signal: stop.signal });
      if (response.status >= 400 && response.status < 500) {
        tell("refused");
        return true;
      }
      redraw(await response.json());
    } catch {
      tell("offline");
      later(RETRY);
      return false;
    }
    for (const label in sent) if (graded && kept[label] === sent[label]) delete kept[label];
    keep();
    if (!graded || !Object.keys(kept).length) tell("saved");
    return true;
  }

  // One request at a time, so that an old text never lands after a newer one.
  function save() {
    clearTimeout(timer);
    return (queue = queue.then(send));
  }

  function later(delay) {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  }

  try {
    kept = JSON.parse(storage().getItem(key)) ?? {};
  } catch {
    // Nothing to restore.
  }
  // On a slow connection the form can be filled in before this script arrives.
  for (const box of form.querySelectorAll("input")) {
    const changed = box.type === "radio" ? box.checked && !box.defaultChecked : box.value !== box.defaultValue;
    if (changed) kept[box.name] = box.value;
  }
  keep();
  for (const label in kept) if (form.elements[label]) form.elements[label].value = kept[label];
  if (Object.keys(kept).length) save();

  form.addEventListener("input", ({ target }) => {
    kept[target.name] = target.value;
    keep();
    if (status.className === "saved") status.textContent = "";
    later(PAUSE);
  });
  addEventListener("online", () => Object.keys(kept).length && save());

  // Enter moves on to the next box, as on paper; it does not send the form.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll(".entry input, :checked, .primary")];
    stops[stops.indexOf(event.target) + 1]?.focus();
  });

  // The page is left only once the server is known to answer.
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!(await save())) return;
    if (!graded) form.submit();
    else if (status.className === "saved") location.assign(form.dataset.next);
  });
  document.getElementById("save")?.remove();
}

const form = document.getElementById("answers");
if (form) watch(form);
