// What is drawn on a chart besides its series. Positions on a canvas are in device pixels.

/** @import uPlot from "../../vendor/uplot.js" */
/** @import {Limit} from "../types.js" */
import { measure } from "../format.js";

/** @typedef {{from: number, to: number}} Span */

/** @param {string} name of a colour in base.css */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export const font = (scale = 1) => `${12 * scale}px ${getComputedStyle(document.body).fontFamily}`;

/**
 * Draws inside the plot's area, and leaves the canvas's settings as they were.
 * @param {uPlot} plot
 * @param {(pen: CanvasRenderingContext2D, pixel: number) => void} draw gets the size of a CSS pixel
 */
function inside({ ctx, bbox }, draw) {
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.beginPath();
  ctx.font = font(devicePixelRatio);
  ctx.lineWidth = devicePixelRatio;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  ctx.setLineDash([]);
  draw(ctx, devicePixelRatio);
  ctx.restore();
}

/**
 * Fills a span, and names it if there is room.
 * @param {uPlot} plot
 * @param {Span} span
 * @param {{fill: string, word?: string, ink?: string, height?: number}} look the height is from the top, in CSS pixels
 */
export function band(plot, { from, to }, { fill, word, ink = "soft", height }) {
  const { left, top, width } = plot.bbox;
  const start = Math.max(left, plot.valToPos(from, "x", true));
  const end = Math.min(left + width, plot.valToPos(to, "x", true));
  if (end < start) {
    return;
  }
  inside(plot, (pen, pixel) => {
    const depth = height === undefined ? plot.bbox.height : height * pixel;
    pen.fillStyle = colour(fill);
    pen.fillRect(start, top, Math.max(pixel, end - start), depth);
    if (word && pen.measureText(word).width + 12 * pixel < end - start) {
      pen.fillStyle = colour(ink);
      pen.fillText(word, start + 6 * pixel, top + depth / 2);
    }
  });
}

/**
 * Upright lines. With `named`, each has its word at the foot, unless that would run into a later one's.
 * @param {uPlot} plot
 * @param {{at: number, word: string, dashed?: boolean}[]} marks
 * @param {boolean} named
 */
export function uprights(plot, marks, named) {
  const { left, top, width, height } = plot.bbox;
  let taken = left + width;
  for (const { at, word, dashed } of [...marks].sort((a, b) => b.at - a.at)) {
    const exact = plot.valToPos(at, "x", true);
    if (exact < left - 1 || exact > left + width + 1) {
      continue;
    }
    inside(plot, (pen, pixel) => {
      const x = Math.round(Math.max(left, Math.min(left + width - pixel, exact))) + pixel / 2;
      pen.strokeStyle = pen.fillStyle = colour("soft");
      pen.setLineDash(dashed ? [3 * pixel, 3 * pixel] : []);
      pen.moveTo(x, top);
      pen.lineTo(x, top + height);
      pen.stroke();
      const room = pen.measureText(word).width + 10 * pixel;
      const start = x + room <= taken ? x : x - room;
      if (named && start + room <= taken && start >= left) {
        pen.fillText(word, start + 5 * pixel, top + height - 9 * pixel);
        taken = start;
      }
    });
  }
}

/**
 * @param {uPlot} plot
 * @param {Limit} limit
 * @param {string | undefined} unit
 */
export function limitLine(plot, { level, upper }, unit) {
  const { left, width } = plot.bbox;
  inside(plot, (pen, pixel) => {
    const y = Math.round(plot.valToPos(level, "y", true)) + pixel / 2;
    pen.strokeStyle = pen.fillStyle = colour("soft");
    pen.setLineDash([8 * pixel, 3 * pixel]);
    pen.moveTo(left, y);
    pen.lineTo(left + width, y);
    pen.stroke();
    pen.fillText(`Limit ${measure(level, unit)}`, left + 6 * pixel, y + (upper ? 10 : -9) * pixel);
  });
}

/**
 * Says in the middle why there is nothing to see.
 * @param {uPlot} plot
 * @param {string} text
 */
export function excuse(plot, text) {
  const { left, top, width, height } = plot.bbox;
  inside(plot, (pen) => {
    pen.fillStyle = colour("soft");
    pen.textAlign = "center";
    pen.fillText(text, left + width / 2, top + height / 2);
  });
}
