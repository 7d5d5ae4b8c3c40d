/** @import {Alarm} from "../types.js" */
/** @import {Subject} from "./page.js" */
import * as api from "../api.js";
import { h } from "../dom.js";
import { recent, withLocalTimes } from "../format.js";
import { ask } from "../forms.js";
import { ALARMS, badge, button, field, isRetained, worstAlarmsFirst } from "../parts.js";

/**
 * The alarms that an operator should know of. That includes any that are switched off.
 * @param {Subject} subject
 */
export function alarmList(subject) {
  const shown = worstAlarmsFirst(subject.asset).filter((alarm) => isRetained(alarm) || !alarm.enabled);
  return shown.length === 0 ? h("p", { class: "soft" }, "No alarms.") : shown.map((alarm) => entry(subject, alarm));
}

/**
 * @param {Subject} subject
 * @param {Alarm} alarm
 */
function entry(subject, alarm) {
  const { word, tone } = ALARMS[alarm.kind];
  const waiting = alarm.enabled && !alarm.acknowledged;
  const state = alarm.enabled
    ? `${alarm.active ? "Active" : "Cleared"}, ${waiting ? "not acknowledged" : "acknowledged"}`
    : "Disabled";
  const offer = subject.operator && (waiting || !alarm.enabled);
  const action = () => (waiting ? acknowledge : enable)(subject.asset.name, alarm).then(subject.refresh);
  return h(
    "div",
    { class: `alarm notice ${waiting ? tone : "normal"}`, role: "group", "aria-label": word, "data-key": alarm.kind },
    h(
      "div",
      { class: "row spread" },
      badge(alarm.enabled ? tone : "normal", word),
      offer && button(waiting ? "Acknowledge" : "Enable", action, { class: "small" }),
    ),
    alarm.enabled && h("p", {}, withLocalTimes(alarm.message)),
    h("small", {}, `${state} · ${recent(alarm.time)}`),
    alarm.comment && h("small", {}, `${alarm.user}: ${alarm.comment}`),
  );
}

/**
 * It is the alarm as shown that is acknowledged: if it has changed since, the engine refuses.
 * @param {string} asset
 * @param {Alarm} alarm
 */
function acknowledge(asset, { kind, eventId, message }) {
  return ask({
    title: `Acknowledge "${ALARMS[kind].word}" on ${asset}`,
    content: [
      h("p", {}, withLocalTimes(message)),
      field("Comment (optional)", h("input", { name: "comment", maxlength: 2000, autocomplete: "off" })),
    ],
    verb: "Acknowledge",
    submit: (values) => api.act(asset, `alarms/${kind}/acknowledge`, { ...values, eventId }),
    done: "The alarm is acknowledged.",
  });
}

/**
 * @param {string} asset
 * @param {Alarm} alarm
 */
function enable(asset, { kind }) {
  return ask({
    title: `Enable "${ALARMS[kind].word}" on ${asset}`,
    content: [],
    verb: "Enable",
    submit: () => api.act(asset, `alarms/${kind}/enable`),
    done: "The alarm is enabled.",
  });
}
