// Forms that follow the typing, copy buttons, and links that open what they point to.
"use strict";

function toast(message) {
  const box = document.getElementById("toast");
  box.textContent = message;
  clearTimeout(toast.timer);
  toast.timer = setTimeout(() => (box.textContent = ""), 5000);
}

// What the user has opened stays open.
Idiomorph.defaults.callbacks.beforeAttributeUpdated = (name, _node, change) => !(name === "open" && change === "remove");

// An answer to older input would overwrite what has been typed since.
for (const event of ["input", "submit"]) {
  document.addEventListener(event, ({ target }) => {
    const form = target.closest("#live");
    if (form) htmx.trigger(form, "htmx:abort");
  }, true);
}

// A keystroke is sent a moment late, and must not take the place of a button pressed since.
let pressedAt = -1;
document.addEventListener("submit", ({ timeStamp }) => (pressedAt = timeStamp), true);
document.addEventListener("htmx:confirm", (event) => {
  const cause = event.detail.triggeringEvent;
  if (cause?.type === "input" && cause.timeStamp < pressedAt) event.preventDefault();
});

// htmx logs each such abort as an error, and has no setting against it.
document.addEventListener("htmx:beforeSend", ({ detail: { xhr } }) => {
  const { onabort } = xhr;
  xhr.onabort = () => {
    const { error } = console;
    console.error = () => {};
    try {
      onabort();
    } finally {
      console.error = error;
    }
  };
});

// The server drops this tab's older search when a newer one arrives.
const tab = Math.random().toString(36).slice(2);
document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-Search-Client"] = tab;
  // htmx would send the last button pressed again with the next keystroke.
  if (detail.triggeringEvent?.type === "input") delete detail.parameters.do;
});

// Results that no longer match the entries must not pass for current ones.
function outage(cause, { requestConfig: { elt, triggeringEvent } }) {
  const box = document.getElementById("outage");
  box.querySelector("span").textContent = cause;
  box.hidden = false;
  elt.classList.add("stale");
  const pressed = triggeringEvent?.submitter;
  box.querySelector("button").onclick = () => (pressed?.isConnected ? elt.requestSubmit(pressed) : htmx.trigger(elt, "input"));
}

function refusal(xhr) {
  try {
    const { detail } = JSON.parse(xhr.responseText);
    if (typeof detail === "string") return `${detail.charAt(0).toUpperCase()}${detail.slice(1)}.`;
  } catch {
    const page = new DOMParser().parseFromString(xhr.responseText, "text/html");
    const own = page.querySelector("#main .notice.fail");
    if (own) return `${own.textContent.trim()}.`;
  }
  const login = xhr.status < 400 || [401, 403, 407].includes(xhr.status);
  return login ? "Another page answered, perhaps a login. Sign in, then try again." : `The server answered ${xhr.status}.`;
}

document.addEventListener("htmx:sendError", ({ detail }) => outage("The server does not answer, or wants a new login.", detail));
// Any answer without the part that is asked for, such as a proxy's login page, would blank that part.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.status === 204) return;
  const { elt } = detail.requestConfig;
  if (detail.shouldSwap && detail.xhr.responseText.includes(`id="${elt.getAttribute("hx-select").slice(1)}"`)) {
    document.getElementById("outage").hidden = true;
    elt.classList.remove("stale");
    // What is being typed stays, but a button in focus takes its new words.
    Idiomorph.defaults.ignoreActiveValue = document.activeElement.matches("input, textarea, select");
    return;
  }
  detail.shouldSwap = detail.isError = false;
  outage(refusal(detail.xhr), detail);
});

async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // Plain HTTP on an intranet has no clipboard API.
  const focused = document.activeElement;
  const area = Object.assign(document.createElement("textarea"), { value: text, className: "unseen" });
  focused.after(area);
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  focused.focus();
  if (!copied) throw new Error("refused");
}

function reveal(id) {
  const target = id ? document.getElementById(id) : null;
  for (let node = target; node; node = node.parentElement) {
    if (node.tagName === "DETAILS") node.open = true;
  }
  if (target?.matches("input, select, textarea")) target.focus();
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-copy], [data-copy-link]");
  if (button) {
    copy(button.dataset.copy || new URL(button.dataset.copyLink ?? "", location.href).href).then(() => toast("Copied."), () => toast("The browser refused to copy."));
  }
  reveal(target.closest('a[href^="#"]')?.getAttribute("href").slice(1));
});
reveal(location.hash.slice(1));
