// Adds an asset: its tags are picked from the plant, and the form becomes the keys of an asset file.

/** @import {Models, Visit} from "../types.js" */
import * as api from "../api.js";
import { h } from "../dom.js";
import { cause } from "../format.js";
import { form, toast } from "../forms.js";
import { assetLink, field, modelOptions, notice, panel, select } from "../parts.js";
import { tagBrowser } from "./browser.js";
import { ChosenTags } from "./chosen.js";

/** @param {Visit} visit */
export async function addPage({ root, signal }) {
  document.title = "Add an asset – Wearline";
  const content = h("div", {}, h("p", { class: "empty" }, "Loading…"));
  root.append(
    h(
      "div",
      {},
      h("nav", { class: "soft", "aria-label": "Place" }, h("a", { href: "#/" }, "Fleet")),
      h("h1", {}, "Add an asset"),
    ),
    content,
  );
  try {
    const [{ connections }, models] = await Promise.all([api.connections(), api.models()]);
    content.replaceChildren(
      connections.length > 0
        ? workbench(connections, models, signal)
        : h(
            "p",
            { class: "panel empty" },
            "There is no connection to a plant yet. Put a file io.wearline.connection-NAME.cfg, with its name and endpoint, in the configuration folder.",
          ),
    );
  } catch (error) {
    content.replaceChildren(notice("unknown", "Not available", cause(error)));
  }
}

/**
 * @param {string[]} connections
 * @param {Models} models
 * @param {AbortSignal} signal
 */
function workbench(connections, models, signal) {
  const connection = select(
    {},
    connections.map((name) => [name, name]),
  );
  const name = h("input", { name: "name", required: true, maxlength: 100, autocomplete: "off" });
  const chosen = new ChosenTags(() => browser.draw());
  const browser = tagBrowser(chosen, (node, folder) => {
    name.value ||= folder;
    chosen.add(node);
  });
  connection.onchange = () => {
    chosen.clear();
    browser.open(connection.value);
  };
  browser.open(connection.value);

  /** @param {Record<string, string>} values */
  async function submit({ more = "", ...values }) {
    const keys = merged([
      ["connection", connection.value],
      ...Object.entries(values),
      ...chosen.keys(),
      ...parseLines(more),
    ]);
    const added = await api.addAsset(keys).catch((error) => {
      // The engine names the file that it would have written, which the user has never seen.
      throw new Error(cause(error).replace(/^io\.wearline\.\S+\.cfg: /, ""));
    });
    toast(`${added.name} is added.`);
    if (!signal.aborted) {
      location.hash = assetLink(added.name);
    }
  }

  const content = [
    panel("2. Say what each tag is", chosen.element),
    panel("3. Describe the asset", ...description(name, models)),
  ];
  return h(
    "div",
    { class: "columns adding" },
    panel("1. Pick its tags", field("Connection", connection), browser.element),
    form({ verb: "Add asset", content, submit }, h("a", { class: "button", href: "#/" }, "Cancel")),
  );
}

/**
 * @param {HTMLElement} name
 * @param {Models} models
 */
function description(name, models) {
  const options = modelOptions(models).sort(([a], [b]) => Number(b === "auto") - Number(a === "auto"));
  const backfill = select({ name: "backfill" }, [
    ["", "None"],
    ["1d", "A day"],
    ["30d", "30 days"],
    ["all", "All there is"],
  ]);
  return [
    h(
      "div",
      { class: "fields" },
      field("Asset name", name),
      field("Site (optional)", h("input", { name: "site" })),
      field("Area (optional)", h("input", { name: "area" })),
      field(
        "Period",
        h("input", { name: "period", value: "10s", required: true }),
        "Between assessments: 10s, 5min, 1h",
      ),
      field("Model", select({ name: "model" }, options)),
      field("History to read", backfill, "From the plant's own historian"),
    ),
    h(
      "details",
      {},
      h("summary", {}, "More settings"),
      field(
        "Other keys of an asset file, one on each line",
        h("textarea", { name: "more", rows: 3, placeholder: "horizon = 365d", spellcheck: "false" }),
      ),
    ),
  ];
}

/**
 * @param {string} text
 * @returns {[string, string][]}
 */
function parseLines(text) {
  const lines = text.split("\n").map((line) => line.trim());
  return lines
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => {
      const [, key, value] = line.match(/^([^=]+?)\s*=\s*(.+)$/) ?? [];
      if (key === undefined || value === undefined) {
        throw new Error(`"${line}" under More settings cannot be read. Write key = value.`);
      }
      return [key, value];
    });
}

/** @param {[string, string][]} entries */
function merged(entries) {
  const given = entries.filter(([, value]) => value.trim() !== "");
  const repeated = given.find(([key], i) => given.findIndex(([other]) => other === key) < i);
  if (repeated) {
    throw new Error(`"${repeated[0]}" is given twice. Rename or remove one.`);
  }
  return Object.fromEntries(given);
}
