/** @import {Layout, Picture} from "./chart.js" */
import { Chart } from "./chart.js";

/** @typedef {{key: string, layout: Layout, picture: Picture}} Exhibit */

/**
 * Keeps one chart in a container for each key.
 * @param {HTMLElement} container
 * @param {AbortSignal} signal
 * @returns {(exhibits: Exhibit[]) => void} shows these and no others
 */
export function shelf(container, signal) {
  /** @type {Map<string, Chart>} */
  const charts = new Map();

  /** @param {Exhibit[]} exhibits */
  function show(exhibits) {
    for (const [key, chart] of charts) {
      if (!exhibits.some((exhibit) => exhibit.key === key)) {
        chart.destroy();
        charts.delete(key);
      }
    }
    exhibits.forEach(({ key, layout, picture }, index) => {
      const chart = charts.get(key) ?? new Chart(layout);
      charts.set(key, chart);
      if (container.children[index] !== chart.element) {
        container.insertBefore(chart.element, container.children[index] ?? null);
      }
      chart.show(picture);
    });
  }

  signal.addEventListener("abort", () => show([]));
  return (exhibits) => show(signal.aborted ? [] : exhibits);
}
