// Comforts of the desk. Each page works without them.
const all = (selector) => document.querySelectorAll(selector);

for (const button of all("[data-without-script]")) button.hidden = true;

// A form with changes that are not saved.
let isEdited = false;
for (const form of all("[data-guarded]")) form.addEventListener("input", () => (isEdited = true));
addEventListener("submit", (event) => (isEdited &&= !event.target.matches("[data-guarded]")));
addEventListener("beforeunload", (event) => isEdited && event.preventDefault());

// A file is sent as soon as it is chosen, or dropped anywhere on the page.
const drop = document.querySelector(".drop");
if (drop) {
  const input = drop.querySelector("[type=file]");
  const send = () => {
    if (!input.files.length) return;
    const fits = [...input.files].reduce((sum, file) => sum + file.size, 0) <= Number(drop.dataset.most);
    drop.querySelector("[role=status]").textContent = fits ? drop.dataset.sending : drop.dataset.tooLarge;
    if (fits) drop.submit();
  };
  input.addEventListener("change", send);
  for (const name of ["dragover", "dragleave", "drop"]) {
    addEventListener(name, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dragging", name === "dragover");
      if (name !== "drop") return;
      input.files = event.dataTransfer.files;
      send();
    });
  }
}

// The page that follows a choice comes back to its control.
for (const control of all("[data-submits]")) {
  control.addEventListener("change", () => {
    sessionStorage.setItem("desk focus", control.id);
    control.form.requestSubmit(document.getElementById(control.dataset.submits));
  });
  if (sessionStorage.getItem("desk focus") === control.id) control.focus();
}
sessionStorage.removeItem("desk focus");

for (const zone of all("select[data-guess]")) {
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (!zone.value && [...zone.options].some((option) => option.value === here)) zone.value = here;
}

// Jobs: their bars advance, and the page is shown again when they end, unless it is being filled in.
let isTouched = false;
addEventListener("input", () => (isTouched = true));
async function follow(jobs) {
  const running = await fetch(jobs[0].dataset.poll).then((reply) => reply.json()).catch(() => null);
  for (const job of running ? jobs : []) {
    const [stage, done, total] = running[job.dataset.job] ?? ["", 1, 1];
    if (total) Object.assign(job.querySelector("progress"), { max: total, value: done });
    job.querySelector(".stage").textContent = stage && `${stage} · ${done} / ${total}`;
  }
  if (!running || jobs.some((job) => job.dataset.job in running)) setTimeout(follow, running ? 400 : 3000, jobs);
  else if (!isTouched && jobs[0].dataset.isPlain) location.reload();
}
if (all("[data-job]").length) follow([...all("[data-job]")]);

// Any sooner, it would stop the page from loading.
addEventListener("load", () => setTimeout(() => document.querySelector("[data-follow]")?.click()));
