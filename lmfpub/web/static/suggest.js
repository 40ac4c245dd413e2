// Suggestions under the search field, as an ARIA combobox. The form works without them.
"use strict";

for (const form of document.querySelectorAll("form.search")) {
  const { q: field, from: language } = form.elements;
  const list = Object.assign(document.createElement("ul"), { id: "suggestions", className: "suggestions" });
  let words = [];
  let chosen = -1;
  let asking = null;

  function choose(index) {
    chosen = index;
    [...list.children].forEach((option, at) => option.setAttribute("aria-selected", at === index));
    field.setAttribute("aria-activedescendant", index < 0 ? "" : list.children[index].id);
  }

  function show(found) {
    // A reply may come after an arrow key, and must not take the choice away.
    const kept = found.findIndex((word) => word.path === words[chosen]?.path);
    words = found;
    list.replaceChildren(...found.map(option));
    list.hidden = !found.length;
    field.setAttribute("aria-expanded", found.length > 0);
    choose(kept);
  }

  function option(word, at) {
    const item = Object.assign(document.createElement("li"), { id: `suggestion-${at}`, role: "option" });
    const name = [...language.options].find((one) => one.value === word.language)?.text ?? word.language;
    const pos = (word.pos ?? "").replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    item.append(
      Object.assign(document.createElement("bdi"), { textContent: word.lemma, lang: word.language }),
      Object.assign(document.createElement("small"), { textContent: `${name} ${pos}` }),
    );
    item.addEventListener("click", () => visit(word));
    return item;
  }

  function visit(word) {
    location.assign(form.dataset.root + word.path);
  }

  function dismiss() {
    asking?.abort();
    show([]);
  }

  field.addEventListener("input", async () => {
    choose(-1);
    asking?.abort();
    asking = new AbortController();
    const query = new URLSearchParams({ q: field.value, from: language.value });
    try {
      const reply = await fetch(`${form.dataset.root}api/suggest?${query}`, { signal: asking.signal });
      show(reply.ok ? await reply.json() : []);
    } catch {
      // A later key has taken its place, or the server is away. Searching works either way.
    }
  });

  field.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || !words.length) return;
    if (step) choose(((chosen + 1 + step + words.length + 1) % (words.length + 1)) - 1);
    else if (event.key === "Enter" && chosen >= 0) visit(words[chosen]);
    else if (event.key === "Escape") dismiss();
    else return;
    event.preventDefault();
  });

  // A click in the list must not take the focus, which would close it first.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  field.addEventListener("blur", dismiss);
  list.role = "listbox";
  field.role = "combobox";
  field.setAttribute("aria-autocomplete", "list");
  field.setAttribute("aria-controls", list.id);
  form.append(list);
  show([]);
}

document.querySelector("textarea")?.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form.requestSubmit();
});
