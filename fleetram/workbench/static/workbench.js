// What a page cannot do without a script: wait for an answer, take dropped files, answer by digit, and keep what was typed
// when it cannot be saved.
"use strict";

const ASK_AGAIN_MS = 500;
const main = () => document.querySelector("main");
let latest = 0;
let unsaved = false;
let saving = false;

function tell(list, text, className = "") {
  const item = Object.assign(document.createElement(list.tagName === "UL" ? "li" : "p"), { textContent: text, className });
  list.append(item);
  return item;
}

// Show the page at `address` in place of this one, once it is ready. The focus stays where it is.
async function show(address) {
  const turn = ++latest;
  main().setAttribute("aria-busy", "true");
  let response, text;
  try {
    do {
      if (response) await new Promise((resume) => setTimeout(resume, ASK_AGAIN_MS));
      response = await fetch(address);
      text = await response.text();
    } while (response.status === 202 && turn === latest);
  } catch {
    main().replaceChildren();
    tell(main(), document.body.dataset.lost, "alarm");
    return;
  }
  if (turn !== latest) return;
  const page = new DOMParser().parseFromString(text, "text/html");
  if (!page.querySelector("main")) return location.reload();
  const focused = document.activeElement.id;
  main().replaceWith(page.querySelector("main"));
  document.title = page.title;
  document.getElementById("language").href = page.getElementById("language").getAttribute("href");
  history.replaceState(null, "", address);
  document.getElementById(focused)?.focus({ preventScroll: true });
  begin();
}

function begin() {
  unsaved = false;
  if (main().querySelector("[data-again]")) {
    const turn = latest;
    setTimeout(() => turn === latest && show(location.href), ASK_AGAIN_MS);
  }
  const rows = [...document.querySelectorAll("[data-answers] .choices")];
  const open = rows.find((row) => !row.querySelector(":checked")) ?? rows[0];
  if (open && document.activeElement === document.body) focusAnswer(open);
}

async function send(zone, file, replace = false) {
  const address = `files/upload?${new URLSearchParams({ name: file.name, replace })}`;
  const response = await fetch(address, { method: "POST", body: file, headers: { Accept: "text/plain" } });
  const said = await response.text();
  if (response.status === 201) return null;
  if (!response.ok) return said;
  return confirm(`${said} ${zone.dataset.replace}`) ? send(zone, file, true) : `${said} ${zone.dataset.kept}`;
}

async function upload(files) {
  const zone = document.querySelector(".drop");
  const faults = [];
  for (const file of files) {
    const note = tell(zone.querySelector("ul"), `${zone.dataset.sending}: ${file.name}…`);
    if (file.size > Number(zone.dataset.mostBytes)) faults.push(`${file.name}: ${zone.dataset.tooLarge}`);
    else faults.push(await send(zone, file).catch(() => `${file.name}: ${zone.dataset.unreadable}`));
    note.remove();
  }
  const address = new URL(location.href);
  address.searchParams.delete("saved");
  if (faults.includes(null)) address.searchParams.set("saved", "1");
  tell(zone.querySelector("ul"), `${zone.dataset.reading}…`);
  // Showing the page anew would lose the answers that are not saved yet.
  if (unsaved) zone.querySelector("ul").replaceChildren();
  else await show(address);
  const list = document.querySelector(".drop ul") ?? main();
  faults.filter(Boolean).forEach((fault) => tell(list, fault, "failed"));
}

// The page is left only once the form is saved.
async function save(form, button) {
  const body = new URLSearchParams(new FormData(form));
  if (button?.name) body.append(button.name, button.value);
  let said = document.body.dataset.lost;
  saving = true;
  main().setAttribute("aria-busy", "true");
  try {
    const response = await fetch(form.getAttribute("action"), { method: "POST", body, headers: { Accept: "text/plain" } });
    said = await response.text();
    if (response.ok) {
      unsaved = false;
      return location.assign(said);
    }
  } catch {
    // It is told below.
  }
  saving = false;
  main().removeAttribute("aria-busy");
  document.querySelectorAll("#unsaved, #saved").forEach((earlier) => earlier.remove());
  const alarm = Object.assign(tell(form.querySelector(".sticky") ?? form, said, "alarm"), { id: "unsaved" });
  alarm.setAttribute("role", "alert");
  alarm.scrollIntoView({ block: "nearest" });
}

function focusAnswer(row) {
  (row?.querySelector(":checked") ?? row?.querySelector("input"))?.focus();
}

function answerByKey(event) {
  const row = event.target.closest(".choices");
  const rows = [...document.querySelectorAll(".choices")];
  if (["0", "Backspace", "Delete"].includes(event.key)) {
    // Back to what is saved, which may be no answer.
    row.querySelectorAll("input").forEach((input) => (input.checked = input.defaultChecked));
    return;
  }
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const answer = /^[1-9]$/.test(event.key) && row.querySelectorAll("input")[event.key - 1];
  if (!step && !answer) return;
  event.preventDefault();
  if (answer) answer.click();
  focusAnswer(rows[rows.indexOf(row) + (step ?? 1)] ?? row);
}

document.addEventListener("keydown", (event) => {
  const plain = !(event.ctrlKey || event.altKey || event.metaKey);
  if (plain && event.target.closest(".choices")) answerByKey(event);
  else if (!plain && event.key === "Enter" && event.target.id === "query") event.target.form.requestSubmit();
});

document.addEventListener("change", ({ target }) => {
  if (target.type === "file") {
    upload([...target.files]);
    target.value = "";
  } else if (target.closest("[data-answers]")) {
    unsaved = true;
  } else if (target.closest("[data-preview]") && target.form.elements.table.value) {
    show(new URL(`${target.form.getAttribute("action")}?${new URLSearchParams(new FormData(target.form))}`, document.baseURI));
  }
});

document.addEventListener("click", ({ target }) => target.closest("[data-back]") && history.back());
document.addEventListener("submit", (event) => {
  latest++;
  if ((event.submitter?.formMethod || event.target.method) !== "post") return;
  event.preventDefault();
  if (!saving) save(event.target, event.submitter);
});
addEventListener("pageshow", () => (saving = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

// Left to itself, the browser would open a dropped file in place of the page.
for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", kind === "dragover");
    if (kind === "drop" && document.querySelector(".drop")) upload([...event.dataTransfer.files]);
  });
}

begin();
