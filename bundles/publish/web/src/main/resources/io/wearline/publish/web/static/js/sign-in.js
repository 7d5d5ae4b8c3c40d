/** @import {Visit} from "./types.js" */
import * as api from "./api.js";
import { h } from "./dom.js";
import { form } from "./forms.js";
import { button, field } from "./parts.js";

/**
 * @param {Visit} visit
 * @param {() => void} proceed
 */
export function signInPage({ root, session }, proceed) {
  document.title = "Sign in – Wearline";
  const user = h("input", { name: "user", required: true, autocomplete: "username", autocapitalize: "none" });
  const password = h("input", { name: "password", type: "password", required: true, autocomplete: "current-password" });
  const task = {
    verb: "Sign in",
    content: [field("User", user), field("Password", password)],
    submit: (/** @type {Record<string, string>} */ values) => api.signIn(values).then(proceed),
  };
  root.append(
    h(
      "section",
      { class: "panel stack sign-in" },
      h("h1", {}, "Sign in"),
      form(task, session.role === null ? undefined : button("Cancel", proceed)),
      location.protocol !== "https:" && h("small", {}, "This connection is not encrypted."),
      h("small", {}, "An administrator adds users with ", h("code", {}, "wearline users add"), "."),
    ),
  );
  user.focus();
}
