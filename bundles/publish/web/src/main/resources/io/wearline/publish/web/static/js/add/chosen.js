/** @import {PlantNode} from "../types.js" */
import { h } from "../dom.js";
import { button, field, select } from "../parts.js";

/** @typedef {{element: HTMLElement, keys: () => [string, string][], limit: () => string}} TagRow */

/** The tags picked so far, each with what it means. */
export class ChosenTags {
  /** @type {Map<string, TagRow>} by address */
  #rows = new Map();

  #list = h("ul", { class: "list" });
  #hint = h(
    "p",
    { class: "soft" },
    "No tags yet. Pick at least one that shows wear, such as vibration or temperature.",
  );
  #changed;

  element = h("div", { tabindex: -1 }, this.#hint, this.#list);

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  /** @param {string} address */
  has(address) {
    return this.#rows.has(address);
  }

  /** @param {PlantNode} node */
  add(node) {
    const row = tagRow(node, () => {
      this.element.focus();
      this.#rows.delete(node.address);
      this.#draw();
    });
    this.#rows.set(node.address, row);
    this.#draw();
  }

  clear() {
    this.#rows.clear();
    this.#draw();
  }

  /** @returns {[string, string][]} the lines of an asset file */
  keys() {
    const rows = [...this.#rows.values()];
    const limits = rows.map((row) => row.limit()).filter(Boolean);
    return [...rows.flatMap((row) => row.keys()), ["limit", limits.join(", ")]];
  }

  #draw() {
    this.#hint.hidden = this.#rows.size > 0;
    this.#list.replaceChildren(...[...this.#rows.values()].map(({ element }) => element));
    this.#changed();
  }
}

/**
 * @param {PlantNode} node
 * @param {() => void} remove
 * @returns {TagRow}
 */
function tagRow(node, remove) {
  const role = select({}, [
    ["signal", "Signal of wear"],
    ["condition", "Operating condition"],
    ["waveform", "Waveform"],
    ["counter", "Counter of operations"],
    ["running", "Running flag"],
  ]);
  const name = h("input", { required: true, value: node.name.replace(/[^\p{L}\p{N}_]+/gu, "_") });
  const unit = h("input");
  const side = select({}, [
    [">", "Above"],
    ["<", "Below"],
  ]);
  const level = h("input", { type: "number", step: "any" });
  const isNamed = () => role.value !== "counter" && role.value !== "running";
  role.value = node.dataType.includes("[") ? "waveform" : node.dataType === "Boolean" ? "running" : "signal";
  const fit = () => {
    name.disabled = unit.disabled = !isNamed();
    side.disabled = level.disabled = role.value !== "signal";
  };
  role.onchange = fit;
  fit();
  return {
    element: h(
      "li",
      { class: "chosen", "aria-label": node.name },
      h(
        "div",
        { class: "row spread" },
        h("div", {}, h("strong", {}, node.name), h("small", {}, node.address)),
        button("Remove", remove, { class: "small" }),
      ),
      field("Role", role),
      field("Name", name),
      field("Unit", unit),
      field("Failed when", side),
      field("Limit", level),
    ),
    keys: () =>
      isNamed()
        ? [
            [`${role.value}.${name.value.trim()}`, node.address],
            [`unit.${name.value.trim()}`, unit.value],
          ]
        : [[role.value, node.address]],
    limit: () => (level.disabled || level.value === "" ? "" : name.value.trim() + side.value + level.value),
  };
}
