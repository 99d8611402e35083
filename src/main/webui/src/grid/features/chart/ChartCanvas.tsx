import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  DoughnutController,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import { type KeyboardEvent, useEffect, useId, useRef, useSyncExternalStore } from "react";
import { clamp } from "../../../common/collections.js";
import { useLatest, useSize } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { configurationOf, type Drawing, type Mark } from "./configuration.js";

Chart.register(
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  DoughnutController,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);

const NARROW = 520;
const LOW = 340;
const DARK = "(prefers-color-scheme: dark)";

function onSystemTheme(notify: () => void): () => void {
  const query = matchMedia(DARK);
  query.addEventListener("change", notify);
  return () => query.removeEventListener("change", notify);
}

interface Props {
  drawing: Drawing;
  label: string;
  onPick: ((mark: Mark) => void) | undefined;
}

/** Draws with Chart.js. The arrow keys go from mark to mark, and Enter does what a click does. */
export function ChartCanvas({ drawing, label, onPick }: Props) {
  const { locale, rtl, props, announce, t } = useGrid();
  const hintId = useId();
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const probe = useRef<HTMLSpanElement>(null);
  const chart = useRef<Chart>(undefined);
  const marked = useRef<Mark>(undefined);
  const pick = useLatest(onPick);
  const { width, height } = useSize(box);
  const [narrow, low] = [width < NARROW, height < LOW];
  const dark = useSyncExternalStore(onSystemTheme, () => matchMedia(DARK).matches);

  useEffect(
    () => () => {
      chart.current?.destroy();
      chart.current = undefined;
    },
    [],
  );

  // biome-ignore lint/correctness/useExhaustiveDependencies: the theme decides what the colours resolve to
  useEffect(() => {
    const [element, swatch] = [canvas.current, probe.current];
    if (!element || !swatch) return;
    const paint = (color: string) => {
      swatch.style.color = color;
      return getComputedStyle(swatch).color;
    };
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const { type, data, options } = configurationOf(drawing, { paint, locale, rtl, narrow, low, still });
    const handlers: ChartConfiguration["options"] = {
      onClick: (_, [hit]) => hit && pick.current?.({ point: hit.index, series: hit.datasetIndex }),
      onHover: (_, hits) => {
        element.style.cursor = hits.length > 0 && pick.current ? "pointer" : "";
      },
    };
    const drawn = chart.current;
    if (!drawn) {
      chart.current = new Chart(element, { type, data, options: { ...options, ...handlers } });
      return;
    }
    // A series that keeps its object moves from its old figures, and stays hidden if the legend has hidden it.
    const old = [...drawn.data.datasets];
    drawn.data.labels = data.labels;
    drawn.data.datasets = data.datasets.map((next) => {
      const at = old.findIndex((other) => other.label === next.label);
      return Object.assign(at < 0 ? {} : (old.splice(at, 1)[0] ?? {}), next);
    });
    drawn.options = { ...options, ...handlers };
    drawn.update();
  }, [drawing, locale, rtl, narrow, low, dark, props.theme, pick]);

  const mark = (to: Mark | undefined) => {
    marked.current = to;
    const active = to ? [{ datasetIndex: to.series, index: to.point }] : [];
    chart.current?.setActiveElements(active);
    chart.current?.tooltip?.setActiveElements(active, { x: 0, y: 0 });
    chart.current?.update();
    const series = drawing.series[to?.series ?? -1];
    if (to && series) announce(`${drawing.points[to.point]?.label}, ${series.label}: ${series.texts[to.point]}`);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const [points, series] = [drawing.points.length, drawing.series.length];
    const ahead = rtl ? -1 : 1;
    const steps: Record<string, [number, number]> = {
      ArrowRight: [ahead, 0],
      ArrowLeft: [-ahead, 0],
      ArrowUp: [0, 1],
      ArrowDown: [0, -1],
      Home: [-points, 0],
      End: [points, 0],
    };
    const step = event.altKey ? undefined : steps[event.key];
    const from = marked.current;
    if (step && points > 0 && series > 0) {
      const [along, up] = from || event.key === "End" ? step : [0, 0];
      mark({
        point: clamp((from?.point ?? 0) + along, 0, points - 1),
        series: clamp((from?.series ?? 0) + up, 0, series - 1),
      });
    } else if (event.key === "Enter" && from) {
      mark(undefined);
      onPick?.(from);
    } else return;
    event.preventDefault();
  };

  return (
    <div
      className="lg-canvas"
      data-type={drawing.type}
      ref={box}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it has keys of its own
      tabIndex={0}
      aria-label={label}
      aria-describedby={hintId}
      onKeyDown={onKeyDown}
      onBlur={() => marked.current && mark(undefined)}
    >
      <canvas ref={canvas} role="img" aria-label={label} />
      <span id={hintId} ref={probe} hidden>
        {t("chartKeys")}
      </span>
    </div>
  );
}
