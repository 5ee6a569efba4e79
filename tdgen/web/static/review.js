// Reviewing from the keyboard. Keys press the page's own buttons, and the next answer replaces this one
// only once the server has stored the decision.

const part = (selector) => document.querySelector(`#review ${selector}`);
let busy = false;

function start() {
  const current = part(".chips [aria-current]");
  current?.closest("ul").scrollBy(current.getBoundingClientRect().left - innerWidth / 3, 0);
  for (const table of document.querySelectorAll(".prose table")) table.tabIndex = 0; // it may scroll
  // On a phone, the keyboard would cover the buttons.
  if (!matchMedia("(hover: hover)").matches) return;
  const box = part("[aria-invalid]") ?? part("#meant");
  box?.focus({ preventScroll: true });
  box?.select();
}

function fail(text) {
  Object.assign(part("#fault"), { textContent: text, hidden: false }).scrollIntoView({ block: "nearest" });
}

async function open(address, options, failure) {
  if (busy) return;
  busy = true;
  const shown = document.getElementById("review");
  shown.setAttribute("aria-busy", true);
  try {
    const response = await fetch(address, { ...options, signal: AbortSignal.timeout(30_000) });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const next = page.getElementById("review");
    if (!next) {
      const told = [...page.querySelectorAll("main h1.sentence, main .card .notice")].map((its) => its.textContent);
      return fail(told.length ? `${options.body ? shown.dataset.refused : ""} ${told.join(" ")}` : failure);
    }
    document.adoptNode(next);
    // No reading is shown without its picture.
    await Promise.allSettled([...next.querySelectorAll("img")].map((picture) => picture.decode()));
    shown.replaceWith(next);
    if (response.ok) history.replaceState(null, "", response.url);
    if (next.getBoundingClientRect().top < 0) next.scrollIntoView();
    part("#fault:not([hidden])")?.scrollIntoView({ block: "nearest" });
    start();
  } catch {
    fail(failure);
  } finally {
    shown.removeAttribute("aria-busy");
    busy = false;
  }
}

document.addEventListener("submit", (event) => {
  const review = event.target.closest("#review");
  if (!review) return;
  event.preventDefault();
  const body = new URLSearchParams(new FormData(event.target, event.submitter));
  open(event.target.getAttribute("action"), { method: "POST", body }, review.dataset.failed);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("#review a[data-key]");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  open(link.href, {}, link.closest("#review").dataset.unreachable);
});

// A new reading is for the grader to mark: the earlier credit must not stay over it.
document.addEventListener("input", (event) => {
  const credit = part("[name=credit]");
  if (event.target.id === "meant" && credit.value === credit.defaultValue) credit.value = "";
});

function buttonFor(event) {
  const { target, key } = event;
  const isBox = target.matches("input");
  if (!isBox && target !== document.body) return null;
  const isEdited = [...document.querySelectorAll("#decision input")].some((box) => box.value !== box.defaultValue);
  if (event.ctrlKey || event.metaKey) return key === "z" && !isEdited ? part("[data-key=undo]") : null;
  if (event.altKey) return null;
  if (key.startsWith("Arrow")) return isEdited ? null : part(`[data-key=${key}]`);
  // Inside a text, + / * are signs like any other.
  const isWhole = target.id === "meant" && target.selectionEnd - target.selectionStart === target.value.length;
  return ["+", "/", "*"].includes(key) && (!isBox || isWhole) ? part(`[data-key="${key}"]`) : null;
}

document.addEventListener("keydown", (event) => {
  const button = buttonFor(event);
  // A key held down, or pressed before the next answer shows, must not decide on what nobody has seen.
  const isEarly = event.repeat && (button || event.key === "Enter");
  if (button || isEarly || (busy && event.target.matches("input"))) event.preventDefault();
  if (button && !isEarly) button.click();
});

start();
