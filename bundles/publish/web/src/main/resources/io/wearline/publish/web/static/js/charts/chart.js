/** @import {Amount} from "../types.js" */
import uPlot from "../../vendor/uplot.js";
import { h } from "../dom.js";
import { number } from "../format.js";
import { colour, font } from "./paint.js";

/** @typedef {(number | null)[]} Column has null where there is no value, and may hold infinities */
/** @typedef {"line" | "dashed" | "dotted" | "low" | "high"} Stroke an area is shaded from a "low" to the "high" after it */

/**
 * Everything that a chart shows at one moment.
 * @typedef {object} Picture
 * @property {string} title
 * @property {string} [note]
 * @property {number[]} x
 * @property {Column[]} columns one for each stroke
 * @property {[number, number]} xRange
 * @property {[number, number]} yRange
 * @property {(index: number) => string} readout the values at a point, in words
 * @property {number} [resting] the point read out when the pointer is elsewhere
 * @property {(plot: uPlot) => void} [behind]
 * @property {(plot: uPlot) => void} [over]
 */

/**
 * @typedef {object} Layout
 * @property {number} height
 * @property {Stroke[]} strokes
 * @property {(from: number, to: number) => void} [zoom] makes it a chart over time, on which a drag picks a span
 * @property {boolean} [bare] leaves out the axes' labels
 */

const Y_AXIS_WIDTH = 56;
const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const DASHES = { line: [], dashed: [6, 4], dotted: [2, 3], low: [], high: [] };

/** @type {(amounts: (Amount | null)[]) => Column} */
export const column = (amounts) => amounts.map((amount) => (amount === null ? null : Number(amount)));

/**
 * A range with a margin around every finite value.
 * @param {Column} values
 * @returns {[number, number]}
 */
export function around(values) {
  const finite = /** @type {number[]} */ (values.filter(Number.isFinite));
  const [least, most] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 1];
  const margin = 0.12 * (most - least || Math.abs(most) || 1);
  return [least - margin, most + margin];
}

/** A captioned plot that fills its container's width. */
export class Chart {
  #title = h("h3");
  #note = h("small");
  #readout = h("span", { class: "readout" });
  #surface = h("div", { role: "img" });
  #layout;
  #resizes = new ResizeObserver(() => this.#plot?.setSize(this.#size()));
  #discarded = new AbortController();

  /** @type {uPlot | undefined} */
  #plot;

  /** @type {Picture} */
  #picture = { title: "", x: [], columns: [], xRange: [0, 1], yRange: [0, 1], readout: () => "" };

  element = h("figure", { class: "chart" }, h("figcaption", {}, this.#title, this.#note, this.#readout), this.#surface);

  /** @param {Layout} layout */
  constructor(layout) {
    this.#layout = layout;
    this.#resizes.observe(this.#surface);
    const signal = this.#discarded.signal;
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#plot?.redraw(), { signal });
  }

  /** @param {Picture} picture */
  show(picture) {
    this.#picture = picture;
    this.#title.textContent = picture.title;
    this.#note.textContent = picture.note ?? "";
    this.#surface.ariaLabel = `Chart of ${picture.title}`;
    const columns = picture.columns.map((values, i) => values.map((value) => this.#drawable(value, i)));
    this.#plot ??= new uPlot(this.#options(), undefined, this.#surface);
    this.#plot.setData([picture.x, ...columns]);
    this.#read();
  }

  destroy() {
    this.#discarded.abort();
    this.#resizes.disconnect();
    this.#plot?.destroy();
    this.element.remove();
  }

  /**
   * A line breaks off at infinity. An area runs off the edge.
   * @param {number | null} value
   * @param {number} index of the stroke
   */
  #drawable(value, index) {
    const [bottom, top] = this.#picture.yRange;
    const reach = 10 * (top - bottom);
    const isEdge = ["low", "high"].includes(this.#layout.strokes[index] ?? "");
    if (value === null || !(isEdge || Number.isFinite(value))) {
      return null;
    }
    return Math.max(bottom - reach, Math.min(top + reach, value));
  }

  #read() {
    const index = this.#plot?.cursor.idx ?? this.#picture.resting;
    const valid = index !== undefined && index >= 0 && index < this.#picture.x.length;
    this.#readout.textContent = valid ? this.#picture.readout(index) : "";
  }

  #size() {
    return { width: Math.max(2 * Y_AXIS_WIDTH, this.#surface.clientWidth), height: this.#layout.height };
  }

  /** @returns {uPlot.Options} */
  #options() {
    const { strokes, zoom, bare } = this.#layout;
    /** @type {uPlot.Axis} */
    const axis = {
      font: font(),
      stroke: () => colour("soft"),
      ticks: { show: false },
      grid: { show: !bare, width: 1, stroke: () => colour("grid") },
    };
    /** @type {(plot: uPlot, ticks: number[]) => string[]} */
    const numbers = (_, ticks) => ticks.map((tick) => (bare ? "" : number(tick, 7)));
    return {
      ...this.#size(),
      ms: 1,
      padding: [bare ? 2 : 8, 28, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: zoom !== undefined, y: false, setScale: false, dist: 6 },
        ...(zoom && { sync: { key: "time", filters: { pub: (type) => type !== "mousedown" && type !== "mouseup" } } }),
      },
      scales: {
        x: { time: zoom !== undefined, range: () => this.#picture.xRange },
        y: { range: () => this.#picture.yRange },
      },
      axes: [
        { ...axis, show: !bare, size: 24, space: zoom ? 100 : 60, values: zoom ? timeLabels : numbers },
        { ...axis, size: Y_AXIS_WIDTH, space: 26, values: numbers },
      ],
      series: [{}, ...strokes.map(seriesFor)],
      bands: strokes.flatMap((stroke, i) =>
        stroke === "low" ? [{ series: [i + 2, i + 1], fill: () => colour("spread") }] : [],
      ),
      hooks: {
        drawClear: [(plot) => this.#picture.behind?.(plot)],
        draw: [(plot) => this.#picture.over?.(plot)],
        setCursor: [() => this.#read()],
        setSelect: [
          (plot) => {
            const { left, width } = plot.select;
            plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            if (width > 0) {
              zoom?.(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
            }
          },
        ],
      },
    };
  }
}

/**
 * @param {Stroke} stroke
 * @returns {uPlot.Series}
 */
function seriesFor(stroke) {
  if (stroke === "low" || stroke === "high") {
    return { stroke: "transparent", points: { show: false } };
  }
  return {
    stroke: () => colour("trace"),
    width: 1.5,
    dash: DASHES[stroke].map((length) => length * devicePixelRatio),
    points: { show: false, size: 4, fill: () => colour("trace"), filter: lonePoints },
  };
}

/**
 * The points that have no neighbour to draw a line to.
 * @param {uPlot} plot
 * @param {number} series
 */
function lonePoints(plot, series) {
  const values = [...(plot.data[series] ?? [])];
  /** @param {number} i */
  const has = (i) => typeof values[i] === "number";
  const lone = [...values.keys()].filter((i) => has(i) && !has(i - 1) && !has(i + 1));
  return lone.length > 0 ? lone : null;
}

/** @type {(plot: uPlot, ticks: number[], axis: number, space: number, step: number) => string[]} */
function timeLabels(_plot, ticks, _axis, _space, step) {
  return ticks.map((tick) => {
    const time = new Date(tick);
    if (step >= 28 * DAY_MS) {
      return time.toLocaleDateString("en-GB", { month: "short", year: "numeric" });
    }
    if (step >= DAY_MS || tick === new Date(tick).setHours(0, 0, 0, 0)) {
      return time.toLocaleDateString("en-GB", { day: "numeric", month: "short" });
    }
    return time.toLocaleTimeString("en-GB", { timeStyle: step >= MINUTE_MS ? "short" : "medium" });
  });
}
