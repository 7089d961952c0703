/// <reference lib="dom" />
import { verifyReceipt } from "../index.mjs";
import { MAX_BYTES } from "../receipt.mjs";

/** Controls, and what is invisible or turns text around. Line ends and tabs are shown as they are. */
const HIDDEN = /((?![\n\t]|\r\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}])/u;

/** @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {File | undefined} */
let file;
let runs = 0;

/** @type {(tag: string, text: string) => HTMLElement} */
function element(tag, text) {
  const made = document.createElement(tag);
  const parts = text.split(HIDDEN);
  for (const [at, part] of parts.entries()) {
    const code = () => `U+${part.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    made.append(at % 2 === 0 ? part : element("mark", code()));
  }
  return made;
}

/** @type {(id: string, title: string, rows: [string, string | undefined][]) => HTMLElement[]} */
function section(id, title, rows) {
  const list = Object.assign(document.createElement("dl"), { id });
  for (const [name, value] of rows) if (value !== undefined) list.append(element("dt", name), element("dd", value));
  return list.hasChildNodes() ? [element("h3", title), list] : [];
}

/** @type {(state: string, title: string, text: string, details?: HTMLElement[]) => void} */
function show(state, title, text, details = []) {
  byId("verdict").dataset.state = state;
  byId("verdict").replaceChildren(element("h2", title), element("p", text));
  byId("details").replaceChildren(...details);
}

/** @type {(verdict: import("../index.mjs").Verdict, insisted: boolean) => void} */
function showVerdict(verdict, insisted) {
  if (!verdict.verified) return show(`${verdict.fault}`, "Not verified", `${verdict.problem}`);

  const details = [
    ...section("entry", "Entry", [
      ["Trail", verdict.trail],
      ["Id", verdict.id],
      [
        "Kind",
        verdict.kind === "entry"
          ? "Original"
          : verdict.kind === "erasure"
            ? "Erasure"
            : `Amendment ${verdict.revision}`,
      ],
      ["Index", `${verdict.index}`],
      ["Dated", `${verdict.time}, by the operator's word`],
    ]),
    ...section("chain", "Confirmed by your node", [
      ["Anchored", verdict.anchoredAt],
      ["Owner then", verdict.owner],
      ["Owner today", verdict.currentOwner],
      ["Chain", verdict.chainId?.toString()],
      ["Contract", verdict.contract],
    ]),
    ...section("fields", "Fields", Object.entries(verdict.fields ?? {})),
    ...section(
      "withheld",
      "Withheld fields",
      (verdict.withheld ?? []).map((name) => [name, "Not shown"]),
    ),
  ];
  if (!verdict.anchored) {
    return show(
      "consistent",
      "Not checked on chain",
      "The receipt agrees with itself, as a forgery would. Name a node to prove it.",
      details,
    );
  }

  const caution = insisted ? "" : " Anyone can make a trail of this name, so check that you know its owner.";
  show("verified", "Verified", `The chain has held this entry since ${verdict.anchoredAt}.${caution}`, details);
}

async function verify() {
  const run = ++runs;
  if (!file) return show("waiting", "No receipt yet", "Choose a file, or drop one on this page.");

  show("checking", "Checking…", file.name);
  const [rpcUrl, owner, contract] = ["node", "owner", "contract"].map((id) => byId(id).value.trim() || undefined);
  try {
    const bytes = new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());
    const verdict = await verifyReceipt(bytes, { rpcUrl, owner, contract });
    if (run === runs) showVerdict(verdict, owner !== undefined);
  } catch (error) {
    const { code = "error", message } = /** @type {{ code?: string, message: string }} */ (error);
    if (run === runs) show(code, "No verdict", message);
  }
}

byId("file").addEventListener("change", () => {
  file = byId("file").files?.[0];
  verify();
});
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  verify();
});

// A verdict must never stand beside settings that it was not made with.
byId("settings").addEventListener("input", () => {
  runs++;
  if (file) show("waiting", "Not checked yet", "Press Verify to check the receipt with these settings.");
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  byId("file").files = event.dataTransfer.files;
  file = event.dataTransfer.files[0];
  verify();
});
