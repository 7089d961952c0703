// Keeps the page current by asking for it again, and sends its forms without leaving it. All state is the server's.
import { morph } from "./morph.mjs";

export const PATIENCE_MS = 15_000;
const RETRY_MS = 2_000;
const URGENT_SECONDS = 60;

let renderedAt = performance.now();
let timer = 0;
let isSending = false;
// Rises with each request, so that a slow answer cannot replace a newer one.
let newest = 0;

/** @type {(id: string, within?: Document) => HTMLElement} */
const byId = (id, within = document) => /** @type {HTMLElement} */ (within.getElementById(id));

export function start() {
  document.addEventListener("submit", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (form.method !== "post" || event.defaultPrevented) return;
    event.preventDefault();
    void send(new FormData(form, event.submitter), form.dataset.focus);
  });
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
  byId("dismiss").addEventListener("click", () => tell(""));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && tell(""));
  setInterval(tick, 250);
  schedule();
}

/**
 * Shows a message until the next action, or until it is dismissed.
 * @param {string} message
 */
export function tell(message) {
  byId("notice-text").textContent = message;
}

/**
 * Posts a form and shows the page that comes back.
 * @param {FormData} fields
 * @param {string} [focus] The id of the element to go to if it is accepted.
 */
export async function send(fields, focus) {
  if (isSending) return;
  isSending = true;
  newest++;
  tell("");
  document.body.toggleAttribute("data-busy", true);
  try {
    const page = await load({ method: "POST", body: encode(fields) });
    const refusal = byId("notice-text", page).textContent ?? "";
    show(page);
    tell(refusal);
    if (focus && !refusal) byId(focus).focus();
  } catch (error) {
    tell(error instanceof TooFast ? error.message : "The server did not answer. If nothing changes, try that again.");
  } finally {
    isSending = false;
    document.body.toggleAttribute("data-busy", false);
    schedule();
  }
}

/** @param {FormData} fields */
export function encode(fields) {
  return new URLSearchParams([...fields].map(([name, value]) => [name, `${value}`]));
}

class TooFast extends Error {
  message = "That was too many requests. Wait a moment.";
}

async function refresh() {
  if (isSending) return;
  const mine = ++newest;
  try {
    const page = await load({});
    if (mine !== newest) return;
    show(page);
    schedule();
  } catch (error) {
    if (mine !== newest) return;
    setConnection(
      error instanceof TooFast
        ? error.message
        : "The server is not answering. This page keeps trying, and will go on from where you were.",
    );
    schedule(RETRY_MS);
  }
}

/** @param {RequestInit} request */
async function load(request) {
  const url = location.pathname + location.search;
  const response = await fetch(url, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (response.status === 429) throw new TooFast();
  const isPage = response.headers.get("content-type")?.startsWith("text/html");
  const page = new DOMParser().parseFromString(isPage ? await response.text() : "", "text/html");
  if (!page.getElementById("main")) throw new Error(`The answer, with status ${response.status}, is not our page.`);
  return page;
}

/** @param {Document} page */
function show(page) {
  const focused = document.activeElement;
  const section = focused?.closest("section")?.id;
  morph(byId("main"), byId("main", page));
  document.title = page.title;
  renderedAt = performance.now();
  tick();
  setConnection("");

  if (focused && (!focused.isConnected || focused.matches(":disabled"))) {
    const heading = /** @type {HTMLElement | null} */ (section ? byId(section)?.querySelector("h1, h2") : null);
    (heading ?? byId("main")).focus();
  }
  // Pictures come from the node, which may have been away.
  for (const image of document.images) {
    if (image.complete && image.naturalWidth === 0 && image.hasAttribute("data-retry")) {
      image.setAttribute("src", image.getAttribute("src") ?? "");
    }
  }
}

/** @param {string} message */
function setConnection(message) {
  // Writing the same words again would have a screen reader repeat them.
  if (byId("connection").textContent !== message) byId("connection").textContent = message;
}

function schedule(delay = Number(byId("main").dataset.refresh)) {
  clearTimeout(timer);
  // A hidden tab still asks, rarely, as its title says when it is the visitor's move.
  if (delay > 0) timer = window.setTimeout(refresh, document.hidden ? delay * 10 : delay);
}

/** Counts down from what the server said was left, so that a wrong clock in the browser does not matter. */
function tick() {
  for (const clock of document.querySelectorAll("[data-seconds]")) {
    const passed = (performance.now() - renderedAt) / 1000;
    const left = Math.max(0, Math.ceil(Number(clock.getAttribute("data-seconds")) - passed));
    const [days, hours, minutes] = [left / 86400, (left / 3600) % 24, (left / 60) % 60].map(Math.floor);
    const seconds = `${left % 60}`.padStart(2, "0");
    const text = days ? `${days} d ${hours} h` : hours ? `${hours} h ${minutes} min` : `${minutes}:${seconds}`;
    if (clock.textContent !== text) clock.textContent = text;
    clock.toggleAttribute("data-urgent", left < URGENT_SECONDS);
  }
}
