/**
 * Typesets the formulas that the server has marked. Where Temml is missing or refuses one, its source stays.
 * @param {Element} root
 */
export async function typeset(root) {
  const formulas = [...root.querySelectorAll("code.tex")];
  if (formulas.length === 0) return;
  const temml = (await import("temml").catch(() => undefined))?.default;
  for (const source of temml ? formulas : []) {
    const math = document.createElement("span");
    try {
      const displayMode = source.classList.contains("display");
      temml?.render(source.textContent ?? "", math, { displayMode, throwOnError: true, maxSize: [20, 200] });
      math.className = displayMode ? "formula display" : "formula";
      source.replaceWith(math);
    } catch (error) {
      source.setAttribute("title", String(error));
    }
  }
}
