// Saves each change, shows how it was read, and keeps on the device whatever the server has not confirmed.
// With each box go the texts that this page knows it to have held. If the server holds another, that one is newer.

const PAUSE = 400;
const RETRY = 4000;
const PATIENCE = 10000;
const JUST_TYPED = 3000;

function watch(form) {
  const graded = "draft" in form.dataset;
  const address = form.action;
  const key = `tdgen 1 ${address} ${form.dataset.draft ?? ""}`;
  const status = document.getElementById("saving");
  // Practice is never stored on the server, so all of it is kept here, for the life of the tab.
  const storage = () => (graded ? localStorage : sessionStorage);
  const labels = [...new Set([...form.querySelectorAll(".question input:not([type=hidden])")].map((box) => box.name))];
  const textOf = (label) => form.elements[label].value;
  const was = Object.fromEntries(labels.map((label) => [label, [form.elements[`was ${label}`]?.value ?? ""]]));
  const typedAt = new Map();
  const unsaved = () => labels.filter((label) => was[label].some((text) => text !== textOf(label)));
  let timer;
  let queue = Promise.resolve();

  function keep() {
    const kept = unsaved().map((label) => [label, { text: textOf(label), was: was[label] }]);
    try {
      // A photo's page may hold only some of the boxes.
      kept.push(...Object.entries(JSON.parse(storage().getItem(key)) ?? {}).filter(([label]) => !(label in was)));
      if (kept.length) storage().setItem(key, JSON.stringify(Object.fromEntries(kept)));
      else storage().removeItem(key);
    } catch {
      // Storage is off; the server still gets the draft.
    }
  }

  function restore() {
    let kept;
    try {
      kept = JSON.parse(storage().getItem(key));
    } catch {
      // Nothing to restore.
    }
    for (const label of labels) {
      // On a slow connection the form can be filled in before this script arrives.
      if (kept?.[label] === undefined || textOf(label) !== was[label][0]) continue;
      const box = typeof kept[label] === "string" ? { text: kept[label], was: [""] } : kept[label]; // tdgen 1.0
      form.elements[label].value = box.text;
      was[label] = box.was;
    }
    return Boolean(kept);
  }

  function tell(state) {
    status.textContent = status.dataset[state] ?? "";
    status.className = state;
    return state;
  }

  function redraw({ echoes, ambiguous, graphs }) {
    for (const [label, { text, unread }] of Object.entries(echoes)) {
      const echo = document.getElementById(`echo-${label}`);
      if (!echo || echo.textContent === text) continue;
      echo.textContent = text;
      echo.classList.toggle("unread", unread || ambiguous.includes(label));
    }
    for (const [label, picture] of Object.entries(graphs)) {
      document.getElementById(`graph-${label}`)?.dispatchEvent(new CustomEvent("redraw", { detail: picture }));
    }
  }

  function write(label, text) {
    form.elements[label].value = text;
    document.getElementById(`box-${label}`)?.dispatchEvent(new Event("overtaken"));
  }

  // The box takes the newer text, and what it showed is one tap away.
  function overtake(label, newer) {
    const older = textOf(label);
    const notice = document.getElementById(`overtaken-${label}`);
    const back = notice.querySelector("button");
    write(label, newer);
    notice.querySelector(".typed").textContent = older || "–";
    notice.hidden = back.hidden = false;
    back.onclick = () => {
      write(label, older);
      document.getElementsByName(label)[0].dispatchEvent(new Event("input", { bubbles: true }));
    };
  }

  function changed(label) {
    typedAt.set(label, Date.now());
    document.getElementById(`overtaken-${label}`)?.setAttribute("hidden", "");
    document.getElementById(`status-${label}`)?.remove();
    keep();
    if (["saved", "stale"].includes(status.className)) tell("");
    later(PAUSE);
  }

  async function send() {
    const sent = Object.fromEntries(labels.map((label) => [label, textOf(label)]));
    const body = new URLSearchParams({ ...sent, csrf: form.elements.csrf.value, then: "echo" });
    const saving = unsaved().length > 0;
    for (const label of graded ? labels : []) {
      // What is being typed at this very moment is the newest of all.
      const fresh = Date.now() - typedAt.get(label) < JUST_TYPED;
      if (!fresh) for (const text of was[label]) body.append(`was ${label}`, text);
      // The server may take it, and its reply be lost.
      if (!was[label].includes(sent[label])) was[label].push(sent[label]);
    }
    typedAt.clear();
    if (saving) keep();
    const stop = new AbortController();
    setTimeout(() => stop.abort(), PATIENCE);
    let response, reply;
    try {
      response = await fetch(address, { method: "POST", body, signal: stop.signal });
      if (response.status >= 400 && response.status < 500) return tell("refused");
      reply = await response.json();
    } catch {
      later(RETRY);
      return tell(response?.status >= 500 ? "failed" : "offline");
    }
    const newer = reply.newer ?? {};
    const overtaken = Object.keys(newer).filter((label) => textOf(label) === sent[label]);
    for (const label of graded ? labels : []) was[label] = [newer[label] ?? sent[label]];
    for (const label of overtaken) overtake(label, newer[label]);
    redraw(reply);
    document.dispatchEvent(new Event("synced"));
    if (saving) keep();
    if (overtaken.length) return tell("stale");
    if (graded && unsaved().length) return "typing";
    if (saving || status.className !== "stale") tell(saving ? "saved" : "");
    return "saved";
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

  if (restore() || unsaved().length) {
    keep();
    save();
  }
  form.addEventListener("input", ({ target }) => changed(target.name));
  addEventListener("online", save);
  // Coming back to this page, the student may have worked on another.
  if (graded) {
    addEventListener("focus", () => later(PAUSE));
    addEventListener("pageshow", ({ persisted }) => persisted && save());
    document.addEventListener("visibilitychange", () => document.hidden || later(PAUSE));
  }

  // Enter moves on to the next box, as on paper; it does not send the form.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll(".entry input, :checked, .onward, .primary")].filter((its) => its.offsetParent);
    stops[stops.indexOf(event.target) + 1]?.focus();
  });

  // The page is left only once the server holds what it shows.
  const then = Object.assign(document.createElement("input"), { type: "hidden", name: "then" });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const state = await save();
    if (state === "stale") location.replace(`#${form.querySelector(".overtaken:not([hidden])").closest(".question").id}`);
    else if (graded && state === "saved") location.assign(form.dataset.next);
    else if (!graded && ["saved", "refused"].includes(state)) {
      form.action = event.submitter?.hasAttribute("formaction") ? event.submitter.formAction : address;
      form.append(Object.assign(then, { value: event.submitter?.value ?? "" }));
      form.submit();
    }
  });
  document.getElementById("save")?.remove();
}

const form = document.getElementById("answers");
if (form) watch(form);
