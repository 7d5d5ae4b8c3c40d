import * as api from "../api.js";
import { h } from "../dom.js";
import { ask } from "../forms.js";
import { field, select } from "../parts.js";

/** @param {string} asset */
export function recordMaintenance(asset) {
  const what = select({ name: "what" }, [
    ["replaced", "Replaced before it failed"],
    ["repaired", "Repaired before it failed"],
    ["failed", "Failed, and was put right"],
  ]);
  return ask({
    title: `Record maintenance of ${asset}`,
    content: [
      h("p", {}, "This ends the asset's life and starts a new one, with its age at zero. It cannot be undone."),
      field("What happened", what),
      field(
        "When",
        h("input", { name: "time", type: "datetime-local", step: 1 }),
        "In your time zone. Empty means now.",
      ),
      field("Note (optional)", h("input", { name: "note", maxlength: 2000, autocomplete: "off" })),
    ],
    verb: "Record",
    submit: ({ time, ...rest }) =>
      api.act(asset, "maintenance", { ...rest, time: time ? new Date(time).toISOString() : null }),
    done: "The maintenance is recorded.",
  });
}
