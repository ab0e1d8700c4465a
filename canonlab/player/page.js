// Drives every .cl-player on the page. The arrow keys, Home and End work on a focused player.
function startPlayer(root) {
  const { frames, questions } = JSON.parse(root.querySelector("script").textContent);
  const control = (name) => root.querySelector(`[name=${name}]`);
  const screen = root.querySelector(".cl-screen"), quiz = root.querySelector(".cl-quiz");
  const still = screen.innerHTML, last = frames.length - 1;
  let index = 0, timer = null;
  const question = () => control("predict")?.checked && questions[index];

  function go(target) {
    index = Math.max(0, Math.min(last, target));
    const { scrollLeft } = screen.firstChild; // On a phone, keep the same part in view.
    screen.innerHTML = frames[index];
    screen.firstChild.scrollLeft = scrollLeft;
    root.querySelector(".cl-caption").textContent = screen.querySelector("svg").ariaLabel;
    control("step").value = index + 1;
    root.querySelector("output").value = `${index + 1} of ${last + 1}`;
    quiz.replaceChildren();
    if (!question()) return;
    const [prompt, options, replies] = question();
    quiz.append(prompt, ...options.map((option, chosen) => {
      const button = document.createElement("button");
      button.textContent = option;
      button.onclick = () => { play(false); go(index + 1); quiz.replaceChildren(replies[chosen]); control("next").focus(); };
      return button;
    }));
  }

  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(forward, control("speed").value) : null;
    control("play").textContent = on ? "Pause" : "Play";
  }

  function forward() {
    if (question()) { play(false); quiz.querySelector("button").focus(); return; }
    if (index < last) go(index + 1);
    if (index === last) play(false);
  }

  const actions = { first: () => go(0), back: () => go(index - 1), next: forward, last: () => go(last) };
  for (const name in actions) control(name).onclick = actions[name];
  control("play").onclick = () => { if (!timer && index === last) go(0); play(!timer); };
  control("step").oninput = (event) => go(event.target.value - 1);
  control("speed").onchange = () => play(!!timer);
  control("predict")?.addEventListener("change", () => go(index));
  root.onkeydown = (event) => {
    const name = { Home: "first", ArrowLeft: "back", ArrowRight: "next", End: "last" }[event.key];
    if (name && !event.target.matches("input, select")) { event.preventDefault(); actions[name](); }
  };
  addEventListener("beforeprint", () => { if (index === 0) screen.innerHTML = still; });
  addEventListener("afterprint", () => go(index));
  go(0);
}

const dark = matchMedia("screen and (prefers-color-scheme: dark)");
(dark.onchange = () => { document.documentElement.dataset.jpThemeLight = !dark.matches; })();
addEventListener("DOMContentLoaded", () => document.querySelectorAll(".cl-player").forEach(startPlayer));
