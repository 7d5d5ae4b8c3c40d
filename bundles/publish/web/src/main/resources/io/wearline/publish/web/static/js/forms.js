/** @import {Child} from "./dom.js" */
import { byId, h, update } from "./dom.js";
import { cause } from "./format.js";
import { button, notice } from "./parts.js";

const TOAST_MS = 6000;
let toastTimer = 0;

/**
 * Says that something has been done.
 * @param {string} text
 */
export function toast(text) {
  clearTimeout(toastTimer);
  update(byId("toast"), text);
  toastTimer = setTimeout(() => update(byId("toast")), TOAST_MS);
}

/**
 * @typedef {object} Task
 * @property {string} verb the label of its button
 * @property {Child[]} content
 * @property {(values: Record<string, string>) => Promise<unknown>} submit gets the named controls' values
 */

/**
 * A form that is sent once at a time, and keeps what was typed if it is refused.
 * @param {Task} task
 * @param {HTMLElement} [cancel]
 */
export function form({ verb, content, submit }, cancel) {
  const problem = h("div", { role: "alert" });
  const send = h("button", { class: "primary" }, verb);
  const element = h("form", { class: "stack" }, content, problem, h("div", { class: "row buttons" }, cancel, send));
  element.onsubmit = async (event) => {
    event.preventDefault();
    if (send.hasAttribute("aria-disabled")) {
      return;
    }
    send.setAttribute("aria-disabled", "true");
    update(problem);
    try {
      await submit(Object.fromEntries([...new FormData(element)].map(([name, value]) => [name, String(value)])));
    } catch (error) {
      if (!element.isConnected) {
        toast(`Not done. ${cause(error)}`);
      }
      update(problem, notice("critical", "Not done", cause(error)));
    }
    send.removeAttribute("aria-disabled");
  };
  return element;
}

/**
 * Asks before a change.
 * @param {Task & {title: string, done: string}} task
 * @returns {Promise<void>} settles when the dialog closes, whichever way
 */
export function ask({ title, done, verb, content, submit }) {
  const dialog = h("dialog", { "aria-label": title });
  const cancel = button("Cancel", () => dialog.close());
  /** @param {Record<string, string>} values */
  const finish = async (values) => {
    await submit(values);
    dialog.close();
    toast(done);
  };
  dialog.append(form({ verb, content: [h("h2", {}, title), ...content], submit: finish }, cancel));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve();
    };
  });
}
