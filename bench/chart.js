// A bar chart of ratios. The scale is logarithmic, so that twice as fast and half as fast are bars of one length.
const WIDTH = 820;
const ROW_HEIGHT = 36;
const TOP = 58;
const LEVEL_X = 440;
const PIXELS_PER_DOUBLING = 80;

const escape = (text) => text.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function bar({ name, rival, ratio, label }, row) {
  const y = TOP + row * ROW_HEIGHT;
  const length = Math.round(Math.max(-2, Math.min(Math.log2(ratio), 4)) * PIXELS_PER_DOUBLING);
  return `<text x="16" y="${y + 12}">${escape(name)}</text>
<text x="16" y="${y + 26}" font-size="11" fill="#59636e">${escape(rival)}</text>
<rect x="${LEVEL_X + Math.min(length, 0)}" y="${y + 4}" width="${Math.abs(length)}" height="20" fill="${ratio < 1 ? "#bc4c00" : "#0969da"}"/>
<text x="${LEVEL_X + Math.max(length, 0) + 6}" y="${y + 19}" font-weight="bold">${label}</text>`;
}

export function chart(bars) {
  const height = TOP + bars.length * ROW_HEIGHT + 8;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13" fill="#1f2328">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="16" y="24" font-size="15" font-weight="bold">Speed as a ratio to the rival named below each row (log scale)</text>
<text x="${LEVEL_X - 8}" y="48" text-anchor="end" fill="#bc4c00">slower</text>
<text x="${LEVEL_X + 8}" y="48" fill="#0969da">faster</text>
${bars.map(bar).join("\n")}
<path d="M${LEVEL_X} 36V${height - 8}" stroke="#1f2328"/>
</svg>
`;
}
