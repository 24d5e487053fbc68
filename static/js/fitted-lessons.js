// Gives each lesson the largest type at which all its text fits, as a formula in its own width and height.
// Nothing on the page is measured, so the result holds on any paper.
const WIDTHS = [1.5, 2.2, 3, 4, 5.5, 7.5, 10, 14, 20, 30]; // In ems.
const SMALL = 0.85; // Of the lines under the subject, as in sheets.css.
const LEADING = 1.2;
const pen = new OffscreenCanvas(1, 1).getContext("2d");
pen.font = `700 100px ${getComputedStyle(document.body).fontFamily}`;

const measured = new Map();
function ems(text) {
  if (!measured.has(text)) measured.set(text, pen.measureText(text).width / 96);
  return measured.get(text);
}

function lineCount(words, width) {
  let lines = 0;
  let used = Infinity;
  for (const word of words) {
    if (used + ems(" ") + word <= width) {
      used += ems(" ") + word;
    } else {
      // A word that is broken leaves up to a letter unused on each line.
      lines += word <= width ? 1 : Math.ceil(word / Math.max(width - 0.8, 0.5));
      used = word <= width ? word : width;
    }
  }
  return lines;
}

function formula(texts) {
  const lines = texts.map((text, place) => [text.split(" ").map(ems), place ? SMALL : 1]);
  const longest = Math.max(1, ...lines.flatMap(([words, scale]) => words.map((word) => word * scale))) + 0.01;
  const sizes = [longest, ...WIDTHS].map((width) => {
    const height = lines.reduce((sum, [words, scale]) => sum + lineCount(words, width / scale) * scale * LEADING, 0);
    // Whole words are worth somewhat smaller type.
    const share = width < longest ? 70 : 97;
    return `min(${(share / width).toFixed(2)}cqw, ${(share / height).toFixed(2)}cqh)`;
  });
  return `max(${sizes.join(", ")})`;
}

const formulas = new Map();
for (const lesson of document.querySelectorAll(".sheet .lesson")) {
  const texts = [...lesson.querySelectorAll("b, span")].map((line) => line.textContent);
  const key = texts.join("\n");
  if (!formulas.has(key)) formulas.set(key, formula(texts));
  lesson.style.setProperty("--fit", formulas.get(key));
}
