/** @import {Span} from "../charts/paint.js" */
/** @import {Subject} from "./page.js" */
import * as api from "../api.js";
import { h } from "../dom.js";
import { button } from "../parts.js";

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const NARROWEST = 10_000;
const WIDEST = 50 * 365 * DAY;
const THIS_LIFE = "This life";
const EVERYTHING = "All";
const WIDTHS = new Map([
  ["Minute", MINUTE],
  ["Hour", 60 * MINUTE],
  ["Day", DAY],
  ["Week", 7 * DAY],
  ["Month", 30 * DAY],
  ["Year", 365 * DAY],
]);

/**
 * No span can be worked out before the lives are known.
 * @param {Subject} subject
 */
export async function knowLives(subject) {
  if (subject.lives.length === 0) {
    subject.lives = (await api.lives(subject.asset.name)).lives;
  }
}

/**
 * From the start of a life to the latest report. It follows the data's clock, so a replay of old data is in view.
 * @param {Subject} subject
 * @param {number} index of the life: 0 for this one, -1 for the first
 * @returns {Span}
 */
export function sinceLife({ asset, lives }, index) {
  const to = Date.parse(asset.report.time);
  const life = lives.at(index);
  const start = life?.start ?? life?.ending?.time;
  return { from: Math.min(to - NARROWEST, start ? Date.parse(start) : to), to };
}

/** The span of time that the trends show. A preset moves with the data; a span that was picked stands still. */
export class TimeRange {
  /** @type {string | Span} */
  #choice = EVERYTHING;

  #subject;
  #changed;

  /**
   * @param {Subject} subject
   * @param {() => void} changed
   */
  constructor(subject, changed) {
    this.#subject = subject;
    this.#changed = changed;
  }

  get following() {
    return typeof this.#choice === "string";
  }

  /** @returns {Span} */
  span() {
    if (typeof this.#choice !== "string") {
      return this.#choice;
    }
    const { from, to } = sinceLife(this.#subject, this.#choice === EVERYTHING ? -1 : 0);
    const width = WIDTHS.get(this.#choice);
    return { from: width === undefined ? from : to - width, to };
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  pick(from, to) {
    const width = Math.max(NARROWEST, Math.min(WIDEST, to - from));
    const end = Math.max(0, Math.min(Date.parse(this.#subject.asset.report.time), (from + to + width) / 2));
    this.#choose({ from: Math.round(end - width), to: Math.round(end) });
  }

  controls() {
    const presets = [...WIDTHS.keys(), THIS_LIFE, EVERYTHING].map((name) =>
      button(name, () => this.#choose(name), { "aria-pressed": String(this.#choice === name) }),
    );
    /** @type {(sign: string, label: string, shift: number, scale: number) => HTMLElement} */
    const move = (sign, label, shift, scale) =>
      button(sign, () => this.#move(shift, scale), { "aria-label": label, title: label });
    return [
      h("div", { class: "segments", role: "group", "aria-label": "Span" }, presets),
      h(
        "div",
        { class: "segments" },
        move("‹", "Earlier", -0.5, 1),
        move("−", "Zoom out", 0, 2),
        move("+", "Zoom in", 0, 0.5),
        move("›", "Later", 0.5, 1),
      ),
    ];
  }

  /**
   * @param {number} shift in widths
   * @param {number} scale
   */
  #move(shift, scale) {
    const { from, to } = this.span();
    const width = to - from;
    // Zooming in on a live view keeps its newest end, where the data is.
    const end = this.following && scale < 1 ? to : (from + to) / 2 + width * (shift + scale / 2);
    this.pick(end - width * scale, end);
  }

  /** @param {string | Span} choice */
  #choose(choice) {
    this.#choice = choice;
    this.#changed();
  }
}
