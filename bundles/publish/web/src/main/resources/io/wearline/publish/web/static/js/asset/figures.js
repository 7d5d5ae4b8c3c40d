/** @import {Asset} from "../types.js" */
import { h } from "../dom.js";
import { NO_ANSWER, clock, day, failureChance, life, percent, recent, remainingLife, valueOf } from "../format.js";
import { isBlind } from "../parts.js";

/**
 * The few numbers that a decision rests on.
 * @param {Asset} asset
 */
export function figures({ report, lifeUnit }) {
  const { median, interval } = remainingLife(report, lifeUnit);
  const replaceIn = valueOf(report, "ReplaceIn");
  const failure = failureChance(report, lifeUnit);
  const unplanned = "RulP50" in report.values && failure.figure === NO_ANSWER;
  const age = valueOf(report, "Age");
  const advice = replaceIn === 0 ? "Cheapest to replace now" : `Cheapest to replace in ${life(replaceIn, lifeUnit)}`;
  return h(
    "dl",
    { class: `panel figures ${isBlind(report) ? "old" : ""}` },
    figure("Remaining life (median)", median, interval, Number.isFinite(replaceIn) ? advice : ""),
    figure("Health", percent(valueOf(report, "Health")), "100\u00a0% is as new"),
    figure("Fails before next outage", failure.figure, unplanned ? "No outage is planned" : failure.basis),
    figure("Wear began", ...onset(report.onset, "Stage" in report.values)),
    figure("Age", life(age, lifeUnit), age === undefined ? "" : `As of ${recent(report.time)}`),
  );
}

/**
 * @param {string | null} time
 * @param {boolean} assessed
 * @returns {[string, string]}
 */
function onset(time, assessed) {
  if (time === null) {
    return [assessed ? "Not detected" : NO_ANSWER, ""];
  }
  return day(time) === day(Date.now()) ? [clock(time), "Today"] : [day(time), clock(time)];
}

/**
 * @param {string} label
 * @param {string} value
 * @param {...string} notes
 */
function figure(label, value, ...notes) {
  return h(
    "div",
    {},
    h("dt", {}, label),
    h(
      "dd",
      {},
      h("strong", {}, value),
      notes.map((note) => h("small", {}, note)),
    ),
  );
}
