// Keys for the desk's forms and links. Each waits for the one before it, so none is lost however
// fast they come, and each acts on the pair that its predecessor led to.
"use strict";

const OTHER_KEYS = { ArrowDown: "j", ArrowUp: "k", y: "a", x: "r", z: "u" };
const problem = document.querySelector("#problem");
let waiting = Promise.resolve();
let failures = 0;

function enqueue(task) {
  const before = failures;
  // What was typed ahead of a failure was meant for other pairs.
  waiting = waiting.then(() => failures === before && task()).catch((error) => {
    failures += 1;
    const isAway = error instanceof TypeError;
    problem.textContent = isAway ? "The desk does not answer, so that was not saved. Is it still running?" : error.message;
    problem.hidden = false;
  });
}

async function load(address, options) {
  const reply = await fetch(address, options);
  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  const main = page.querySelector("main");
  if (!reply.ok) throw new Error((main ?? page.body).textContent.trim());
  document.querySelector("main").replaceWith(main);
  history.replaceState(null, "", reply.url);
  problem.hidden = true;
  const texts = ["#last", "#asked"].map((id) => main.querySelector(id)?.textContent ?? "");
  document.querySelector("#said").textContent = texts.join(". ");
  reveal();
}

function send(form, button) {
  return load(form.getAttribute("action"), { method: "POST", body: new URLSearchParams(new FormData(form, button)) });
}

function press(key) {
  const target = document.querySelector(`[data-key="${key}"]`);
  if (target?.matches("a")) return load(target.href);
  if (target?.matches("button")) return send(target.form, target);
  target?.focus();
  target?.select();
}

// Brings the candidate, and the term in each article, into sight within their boxes.
function reveal() {
  for (const article of document.querySelectorAll(".articles article")) {
    article.scrollTop = (article.querySelector("p mark")?.offsetTop ?? 0) - article.clientHeight / 2;
  }
  const list = document.querySelector(".candidates ol");
  const current = list?.querySelector("[aria-current]");
  if (current) list.scrollTop = current.offsetTop - list.offsetTop - list.clientHeight / 2;
}

// From C or N until the field is there, keys are the beginning of a word and no commands.
let typedAhead = null;

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  if (event.target.matches("input")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  const isLetter = event.key.length === 1;
  if (typedAhead) {
    if (isLetter) typedAhead.push(event.key);
    return event.preventDefault();
  }
  // On a keyboard of another script, the keys in the same places work.
  const typed = isLetter && event.key > "\u007f" ? event.code.replace("Key", "") : event.key;
  const key = OTHER_KEYS[typed] ?? OTHER_KEYS[typed.toLowerCase()] ?? typed.toLowerCase();
  const scrolls = typed.startsWith("Arrow") && event.target.matches("article");
  if (!/^[arsucnjk]$/.test(key) || scrolls) return;
  event.preventDefault();
  // A key that is held down must not judge pairs that nobody has seen.
  if (event.repeat && !"jk".includes(key)) return;
  if ("cn".includes(key)) typedAhead = [];
  enqueue(() => press(key));
  if (typedAhead) {
    waiting = waiting.then(() => {
      if (typedAhead.length && document.activeElement.matches("input")) document.activeElement.value = typedAhead.join("");
      typedAhead = null;
    });
  }
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  document.activeElement.blur();
  // After a double click, the form of the second is no longer on the page.
  enqueue(() => event.target.isConnected && send(event.target, event.submitter));
});

reveal();
