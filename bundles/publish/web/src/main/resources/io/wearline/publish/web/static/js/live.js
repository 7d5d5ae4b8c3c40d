// Keeps a page up to date, and says so plainly when it is not.

import { byId, update } from "./dom.js";
import { cause, clock } from "./format.js";
import { notice } from "./parts.js";

const OVERDUE_MS = 10_000;

/**
 * Runs a task again and again, one run at a time, while the page is in view.
 * @param {AbortSignal} signal
 * @param {number} pauseMs
 * @param {() => Promise<void>} task
 * @param {(error: unknown) => void} failed
 * @returns {() => void} asks for a run as soon as can be
 */
export function poll(signal, pauseMs, task, failed) {
  let running = false;
  let again = false;
  let timer = 0;

  async function run() {
    clearTimeout(timer);
    again = running;
    if (running || signal.aborted || document.hidden) {
      return;
    }
    running = true;
    await task().catch((error) => signal.aborted || failed(error));
    running = false;
    timer = setTimeout(run, again ? 0 : pauseMs);
  }

  document.addEventListener("visibilitychange", run, { signal });
  queueMicrotask(run);
  return run;
}

/**
 * Polls for a page's main content. While that fails or is overdue the page is greyed, under a banner.
 * @param {AbortSignal} signal
 * @param {number} pauseMs
 * @param {() => Promise<void>} task
 */
export function follow(signal, pauseMs, task) {
  let lastGood = 0;

  /** @param {string} reason */
  function outdated(reason) {
    if (!signal.aborted) {
      const since = lastGood ? ` What you see is from ${clock(lastGood)}.` : "";
      show("Not updating", notice("unknown", "Not updating", `${reason}${since} Trying again.`));
    }
  }

  async function watched() {
    const overdue = setTimeout(outdated, OVERDUE_MS, "Wearline is slow to answer.");
    await task().finally(() => clearTimeout(overdue));
    if (!signal.aborted) {
      lastGood = Date.now();
      show(`Updated ${clock(lastGood)}`);
    }
  }

  signal.addEventListener("abort", () => show(""));
  return poll(signal, pauseMs, watched, (error) => outdated(cause(error)));
}

/**
 * @param {string} pulse
 * @param {HTMLElement} [banner]
 */
function show(pulse, banner) {
  update(byId("pulse"), pulse);
  update(byId("outage"), banner);
  byId("page").classList.toggle("outdated", banner !== undefined);
}
