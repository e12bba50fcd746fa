import { isSolved } from "./measure.mjs";

const width = 720;
const frame = { left: 70, right: 700, top: 20, bottom: 340 };

// Okabe and Ito's colours, which colour-blind readers can tell apart. The dashes differ too.
const strokes = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const dashes = ["none", "6 3", "2 3", "10 3 2 3"];

/**
 * For each solver, the time that its n-th fastest game took. Lower and further right is better.
 * @param {import("./report.mjs").Series[]} series
 * @param {number} gameCount
 * @returns {string} an SVG picture
 */
export function cactusPlot(series, gameCount) {
  const curves = series.map(({ results }) => results.flatMap((result) => (result && isSolved(result) ? [result.seconds] : [])).sort((a, b) => a - b));
  const lowest = Math.floor(Math.log10(Math.min(0.1, ...curves.flat())));
  const highest = Math.ceil(Math.log10(Math.max(1, ...curves.flat())));
  const x = (/** @type {number} */ count) => (frame.left + ((frame.right - frame.left) * count) / gameCount).toFixed(1);
  const y = (/** @type {number} */ seconds) => (frame.bottom - ((frame.bottom - frame.top) * (Math.log10(seconds) - lowest)) / (highest - lowest)).toFixed(1);
  const stride = [1, 2, 5, 10, 20, 50, 100].find((step) => gameCount / step <= 12) ?? Math.ceil(gameCount / 1000) * 100;
  const decades = Array.from({ length: highest - lowest + 1 }, (_, i) => Number(`1e${lowest + i}`));
  const counts = Array.from({ length: Math.floor(gameCount / stride) + 1 }, (_, i) => i * stride);
  const height = frame.bottom + 60 + 20 * series.length;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...decades.map((seconds) => `<path d="M${frame.left} ${y(seconds)}H${frame.right}" stroke="#ddd"/><text x="${frame.left - 8}" y="${y(seconds)}" dy="4" text-anchor="end">${seconds}</text>`),
    ...counts.map((count) => `<path d="M${x(count)} ${frame.top}V${frame.bottom}" stroke="#eee"/><text x="${x(count)}" y="${frame.bottom + 18}" text-anchor="middle">${count}</text>`),
    `<text x="${x(gameCount / 2)}" y="${frame.bottom + 40}" text-anchor="middle">games solved, of ${gameCount}</text>`,
    `<text transform="translate(18 ${(frame.top + frame.bottom) / 2}) rotate(-90)" text-anchor="middle">seconds for one game, whole process</text>`,
    ...curves.flatMap((times, index) => {
      const colour = strokes[index % strokes.length];
      const pen = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes[index % dashes.length]}"`;
      const legend = frame.bottom + 62 + 20 * index;
      return [
        `<polyline points="${times.map((seconds, i) => `${x(i + 1)},${y(seconds)}`).join(" ")}" ${pen}/>`,
        `<g fill="${colour}">${times.map((seconds, i) => `<circle cx="${x(i + 1)}" cy="${y(seconds)}" r="2.5"/>`).join("")}</g>`,
        `<path d="M${frame.left} ${legend}h32" ${pen}/><text x="${frame.left + 40}" y="${legend}" dy="4">${asText(series[index]?.name ?? "")}</text>`,
      ];
    }),
    "</svg>\n",
  ].join("\n");
}

/** @param {string} text */
const asText = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
