// Small comforts on every page. Each page works without them.

// A sheet's QR code carries the id and the code after a #, which never reaches the server.
function readQrCode() {
  const given = new URLSearchParams(location.hash.slice(1));
  if (!given.has("id") || !given.has("code")) return;
  const { student, signIn } = document.body.dataset;
  const form = document.getElementById("sign-in");
  if (!form && signIn && student !== given.get("id")) {
    location.replace(signIn + location.hash); // somebody else is signed in on this phone
    return;
  }
  history.replaceState(null, "", location.pathname);
  if (!form) return;
  for (const name of ["id", "code"]) form.elements[name].value = given.get(name);
  form.querySelector("button").focus();
}
readQrCode();
addEventListener("hashchange", readQrCode);

// A figure that had to shrink can be opened at its full size.
for (const figure of document.querySelectorAll("figure")) {
  if (figure.querySelector("svg").width.baseVal.value < 1.15 * (document.documentElement.clientWidth - 48)) continue;
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    className: "enlarge",
    textContent: document.body.dataset.enlarge,
  });
  button.setAttribute("aria-pressed", false);
  button.onclick = () => button.setAttribute("aria-pressed", figure.classList.toggle("enlarged"));
  figure.after(button);
}

// A table or a formula that is too wide scrolls, from the keyboard too.
const widths = new ResizeObserver((seen) => {
  for (const { target } of seen) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
});
document.fonts.ready.then(() => {
  for (const block of document.querySelectorAll(".prose, .prose :is(p, ul, ol, table), figure")) widths.observe(block);
});

const timer = document.getElementById("time-left");
if (timer) {
  const end = Date.now() + 1000 * timer.dataset.seconds;
  const texts = JSON.parse(timer.dataset.texts);
  setInterval(() => {
    const left = (end - Date.now()) / 1000;
    const parts = { d: left / 86400, h: (left / 3600) % 24, m: (left / 60) % 60 };
    const text = texts[[86400, 3600, 60, 0].filter((length) => length > left).length];
    timer.textContent = text.replace(/\{(\w)\}/g, (_, name) => Math.floor(parts[name]));
    timer.classList.toggle("short", left < 3600);
  }, 1000);
}

// The next person at this computer finds no draft.
document.querySelector(".who")?.addEventListener("submit", () => {
  for (const storage of [localStorage, sessionStorage]) {
    for (const key of Object.keys(storage)) if (key.startsWith("tdgen ")) storage.removeItem(key);
  }
});
