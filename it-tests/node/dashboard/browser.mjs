// One Chromium session, in which BrowserTest calls the steps by name. Arguments: Chromium's path, a folder for screenshots.
import assert from "node:assert/strict";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { serve } from "../lines.js";
import { steps } from "./steps.mjs";

const [executablePath, pictures] = process.argv.slice(2);
const browser = await chromium.launch({
  executablePath,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
const page = await browser.newPage({
  viewport: { width: 1440, height: 900 },
  ignoreHTTPSErrors: true,
  timezoneId: "Europe/Berlin",
});
page.setDefaultTimeout(60_000);

const complaints = [];
page.on("pageerror", (error) => complaints.push(error.stack));
page.on("dialog", (dialog) => complaints.push(`A script ran: ${dialog.message()}`));
page.on("console", (message) => {
  // The steps provoke refusals, each of which Chromium logs. A breach of the content policy is worded otherwise.
  if (message.type() === "error" && !message.text().startsWith("Failed to load resource")) {
    complaints.push(message.text());
  }
});
await page.route(
  (url) => url.hostname !== "127.0.0.1",
  (route) => {
    complaints.push(`The page asked for ${route.request().url()}`);
    return route.abort();
  },
);

async function picture(name, clip) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.getElementById("toast")?.replaceChildren());
  await page.screenshot({ path: join(pictures, `${name}.png`), fullPage: true, clip });
}

const checked = ([name, step]) => [
  name,
  async (values) => {
    try {
      await step(values);
    } catch (error) {
      await picture(`failed-${name}`);
      complaints.push(error.stack);
    }
    assert.ok(complaints.length === 0, complaints.splice(0).join("\n"));
  },
];

await serve({ ...Object.fromEntries(Object.entries(steps(page, picture)).map(checked)), close: () => browser.close() });
