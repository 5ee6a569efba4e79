// The bar that leads from one exercise to the next. The style sheet alone shows the one that the address names.

const exercises = [...document.querySelectorAll(".exercise")];
const steps = [...document.querySelectorAll(".stepper a")];

function markCurrent() {
  const current = document.getElementById(decodeURIComponent(location.hash.slice(1)))?.closest(".exercise");
  const rank = Math.max(exercises.indexOf(current), 0);
  steps.forEach((step, i) => (i === rank ? step.setAttribute("aria-current", "step") : step.removeAttribute("aria-current")));
  const bar = steps[rank].parentElement;
  bar.scrollLeft = steps[rank].offsetLeft - (bar.clientWidth - steps[rank].offsetWidth) / 2;
}

function count() {
  const isAnswered = (question) => /[^\s-]/.test(question.querySelector(".entry input, :checked")?.value ?? "");
  exercises.forEach((exercise, rank) => {
    const questions = [...exercise.querySelectorAll(".question")];
    const answered = questions.filter(isAnswered).length;
    steps[rank].querySelector(".count").textContent = answered;
    steps[rank].classList.toggle("done", answered === questions.length);
    steps[rank].classList.toggle("changed", Boolean(exercise.querySelector(".overtaken:not([hidden])")));
  });
  document.getElementById("answered").textContent = [...document.querySelectorAll(".question")].filter(isAnswered).length;
}

if (steps.length) {
  markCurrent();
  addEventListener("hashchange", markCurrent);
  // This link's address would bring back the first exercise.
  document.querySelector(".skip").onclick = (event) => {
    event.preventDefault();
    document.querySelector(".stepper [aria-current]").focus();
  };
  if (document.getElementById("answers")) {
    for (const change of ["input", "synced"]) document.addEventListener(change, count);
    count();
  }
}
