// The buttons that change a new monster's looks, and its preview.

export function start() {
  document.addEventListener("change", ({ target }) => {
    if (target instanceof Element && target.closest("#maker")) preview();
  });
  document.addEventListener("click", ({ target }) => {
    const button = target instanceof Element ? target.closest("#maker [data-step]") : null;
    if (!button) return;
    const step = button.getAttribute("data-step");
    for (const part of partsIn(button.closest(".part") ?? document)) {
      const by = step === "any" ? Math.floor(Math.random() * part.length) : Number(step);
      part.selectedIndex = (part.selectedIndex + by + part.length) % part.length;
    }
    preview();
  });
  // A browser may bring back the choices of before a reload.
  addEventListener("pageshow", preview);
}

/** @param {ParentNode} within */
function partsIn(within) {
  return [.../** @type {NodeListOf<HTMLSelectElement>} */ (within.querySelectorAll("#maker select"))];
}

function preview() {
  const chosen = Object.fromEntries(partsIn(document).map(({ name, value }) => [name, value]));
  const parts = [chosen.background, chosen.head, chosen.torso, chosen.legs];
  document.getElementById("preview")?.setAttribute("src", `/art/parts/${parts.join("-")}.svg`);
}
