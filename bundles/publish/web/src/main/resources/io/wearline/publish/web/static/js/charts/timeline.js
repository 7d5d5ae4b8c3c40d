/** @import {Buckets, Trend} from "../types.js" */
/** @import {Column} from "./chart.js" */
/** @import {Span} from "./paint.js" */

/** A silence this many times the usual step is a gap, and no line is drawn across it. */
const GAP_STEPS = 5;

/** A trend made ready to draw. */
export class Timeline {
  /** @type {number[]} */
  times = [];

  /** @type {(number | undefined)[]} for each time, its place in the trend; none in a gap */
  #places = [];

  #series;

  /**
   * @param {Trend} trend
   * @param {number} leastStepMs the asset's period
   */
  constructor(trend, leastStepMs) {
    this.#series = trend.series;
    const starts = trend.times.map(Date.parse);
    const steps = starts
      .slice(1)
      .map((time, i) => time - (starts[i] ?? time))
      .sort((a, b) => a - b);
    this.step = Math.max(leastStepMs, steps[Math.floor((steps.length - 1) / 2)] ?? 0);
    starts.forEach((time, place) => {
      const before = starts[place - 1] ?? time;
      if (time - before > GAP_STEPS * this.step) {
        this.times.push(before + this.step);
        this.#places.push(undefined);
      }
      this.times.push(time);
      this.#places.push(place);
    });
  }

  /**
   * @param {string} series
   * @param {keyof Buckets} summary
   * @returns {Column}
   */
  column(series, summary = "mean") {
    const amounts = this.#series[series]?.[summary] ?? [];
    return this.#places.map((place) => {
      const amount = amounts[place ?? -1] ?? null;
      return amount === null ? null : Number(amount);
    });
  }

  /**
   * A series of another trend over the same span and buckets, at this one's times.
   * @param {Trend} other
   * @param {string} series
   * @returns {Column}
   */
  beside(other, series) {
    const means = new Map(other.times.map((time, i) => [Date.parse(time), other.series[series]?.mean[i] ?? null]));
    return this.times.map((time) => {
      const mean = means.get(time) ?? null;
      return mean === null ? null : Number(mean);
    });
  }

  /**
   * The spans over which a column keeps one value.
   * @param {Column} values
   */
  runs(values) {
    /** @type {(Span & {value: number})[]} */
    const runs = [];
    this.times.forEach((from, i) => {
      const value = values[i] ?? null;
      const to = this.times[i + 1] ?? from + this.step;
      const last = runs.at(-1);
      if (last && last.value === value && last.to === from) {
        last.to = to;
      } else if (value !== null) {
        runs.push({ from, to, value });
      }
    });
    return runs;
  }
}
