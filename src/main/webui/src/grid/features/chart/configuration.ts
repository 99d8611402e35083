import type { ChartConfiguration } from "chart.js";
import type { ChartState } from "../../core/state/state.js";

const HUES = ["blue", "orange", "green", "purple", "pink", "teal", "yellow", "red"];
const SHADES = 3;
export const COLORS = HUES.length * SHADES;
const LONGEST_LABEL = 24;
const FEW_POINTS = 40;

interface Named {
  label: string;
  /** A colour from the settings, by name or as hex. */
  color?: string;
  /** Else its number among the theme's colours. By default that is its place. */
  hue?: number;
}

/** A chart as text and numbers. */
export interface Drawing {
  type: ChartState["type"];
  /** Whether the points are dates or numbers, of which the axis need not name each. */
  ranged: boolean;
  points: Named[];
  series: (Named & { numbers: (number | null)[]; texts: string[] })[];
}

export interface Mark {
  point: number;
  series: number;
}

export interface Look {
  /** Resolves a CSS colour, which a canvas cannot do for variables. */
  paint(color: string): string;
  locale: string;
  rtl: boolean;
  narrow: boolean;
  low: boolean;
  still: boolean;
}

/** The theme's hues, and then the same darker and lighter. */
function colorOf({ color, hue: number }: Named, place: number): string {
  const index = number ?? place;
  if (color) return color.startsWith("#") ? color : `var(--lg-${color})`;
  const hue = `var(--lg-${HUES[index % HUES.length]})`;
  const round = Math.floor(index / HUES.length) % SHADES;
  return round === 0 ? hue : `color-mix(in srgb, ${hue} ${round === 1 ? "62%, black" : "50%, white"})`;
}

export function configurationOf(
  { type, ranged, points, series }: Drawing,
  { paint, locale, rtl, narrow, low, still }: Look,
): ChartConfiguration {
  const donut = type === "donut";
  const curve = type === "line" || type === "area";
  const stacked = type === "stacked" || type === "area";
  const [text, line, background] = ["muted", "line", "background"].map((name) => paint(`var(--lg-${name})`));
  const compact = new Intl.NumberFormat(locale, { notation: "compact", maximumSignificantDigits: 3 });
  const short = (label = "") => (label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label);

  const datasets = series.map((one, index) => {
    const color = colorOf(one, index);
    const ownColors = donut || (!curve && series.length === 1 && points.some((point) => point.color));
    const fill = type === "area" ? `color-mix(in srgb, ${color} 55%, transparent)` : color;
    return {
      label: short(one.label),
      data: one.numbers,
      backgroundColor: ownColors ? points.map((point, at) => paint(colorOf(point, at))) : paint(fill),
      borderColor: donut ? background : paint(color),
      borderWidth: donut || curve ? 2 : 0,
      fill: type === "area" && (index === 0 ? "origin" : "-1"),
      pointRadius: points.length > FEW_POINTS || (series.length > 4 && points.length > 1) ? 0 : 2.5,
      pointHoverRadius: 5,
      maxBarThickness: 64,
    };
  });

  const scales = {
    x: {
      stacked,
      reverse: rtl,
      grid: { display: false },
      border: { color: line },
      ticks: { color: text, maxRotation: ranged ? 0 : 40, autoSkipPadding: 12 },
    },
    y: {
      stacked,
      beginAtZero: true,
      position: rtl ? ("right" as const) : ("left" as const),
      grid: { color: line },
      border: { display: false },
      ticks: {
        color: text,
        maxTicksLimit: 6,
        precision: series.every(({ numbers }) => numbers.every((number) => Number.isInteger(number ?? 0)))
          ? 0
          : undefined,
        callback: (value: string | number) => compact.format(Number(value)),
      },
    },
  };

  return {
    type: donut ? "doughnut" : curve ? "line" : "bar",
    data: { labels: points.map(({ label }) => short(label)), datasets },
    options: {
      locale,
      maintainAspectRatio: false,
      animation: still ? false : { duration: 200 },
      // The pointer need not hit a thin line or a short bar exactly.
      interaction: { mode: "nearest", intersect: donut || type === "stacked", axis: type === "bar" ? "x" : "xy" },
      scales: donut ? {} : scales,
      plugins: {
        legend: {
          // On a phone, a long legend would leave no room to draw until the chart is enlarged.
          display: donut || (series.length > 1 && !(narrow && low && series.length > HUES.length)),
          position: donut && !narrow ? (rtl ? "left" : "right") : "bottom",
          rtl,
          labels: { color: text, boxWidth: 10, boxHeight: 10, padding: 8 },
        },
        tooltip: {
          rtl,
          callbacks: {
            title: ([item]) => points[item?.dataIndex ?? -1]?.label ?? "",
            label: ({ datasetIndex, dataIndex }) =>
              `${series[datasetIndex]?.label}: ${series[datasetIndex]?.texts[dataIndex]}`,
          },
        },
      },
    },
  };
}
