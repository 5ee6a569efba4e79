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

// The next person at this computer finds no draft.
document.querySelector(".who")?.addEventListener("submit", () => {
  for (const storage of [localStorage, sessionStorage]) {
    for (const key of Object.keys(storage)) if (key.startsWith("tdgen ")) storage.removeItem(key);
  }
});
