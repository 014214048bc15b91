import { figure } from '../tools.js';

const WIDTH = 760;
const LEFT = 310;
const TOP = 40;
const ROW = 24;

const STYLE = `<style>
svg { --paper: #fff; --ink: #1f2328; --axis: #59636e; --grid: #d1d9e0; --ahead: #2b6cb0; --behind: #c05621; }
@media (prefers-color-scheme: dark) {
  svg { --paper: #1b1b1f; --ink: #e6edf3; --axis: #a4adb8; --grid: #3d444d; --ahead: #6cb0f5; --behind: #f6ad55; }
}
text { fill: var(--ink); }
.paper { fill: var(--paper); }
.axis { stroke: var(--axis); }
.grid { stroke: var(--grid); }
.ahead { fill: var(--ahead); }
.behind { fill: var(--behind); }
</style>`;

/** An SVG bar chart of each workload's `speed`, on a logarithmic axis that starts from parity. */
export function chart(rows) {
  const speeds = rows.map(({ speed }) => speed);
  const low = Math.floor(Math.log2(Math.min(1, ...speeds)));
  const high = Math.ceil(Math.log2(Math.max(2, ...speeds)));
  const x = (speed) =>
    Math.round(LEFT + ((Math.log2(speed) - low) / (high - low)) * (WIDTH - LEFT - 60));
  const bottom = TOP + rows.length * ROW;

  const grid = Array.from({ length: high - low + 1 }, (_, i) => 2 ** (low + i)).flatMap((speed) => [
    `<path d="M${x(speed)} ${TOP}V${bottom}" class="${speed === 1 ? 'axis' : 'grid'}"/>`,
    `<text x="${x(speed)}" y="${bottom + 16}" text-anchor="middle">${speed}×</text>`,
  ]);
  const bars = rows.flatMap(({ title, speed }, i) => {
    const y = TOP + i * ROW;
    const [from, to] = [x(1), x(speed)].sort((p, q) => p - q);
    const side = speed >= 1 ? 'ahead' : 'behind';
    return [
      `<text x="${LEFT - 10}" y="${y + 16}" text-anchor="end">${title}</text>`,
      `<rect x="${from}" y="${y + 4}" width="${to - from}" height="16" class="${side}"/>`,
      `<text x="${to + 6}" y="${y + 16}">${figure(speed)}</text>`,
    ];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="sans-serif" font-size="13">`,
    STYLE,
    '<rect width="100%" height="100%" class="paper"/>',
    '<text x="16" y="24" font-size="15" font-weight="bold">Speed of reiterate, in times that of the fastest peer</text>',
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
