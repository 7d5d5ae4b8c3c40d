// The script's side of NodePeer.call: one JSON request a line in, one reply a line out.
"use strict";
const readline = require("node:readline");

/** Answers {op, args} with {result} or {error}, one at a time, and exits when the test closes its input. */
async function serve(operations) {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const { op, args } = JSON.parse(line);
    try {
      console.log(JSON.stringify({ result: (await operations[op](args)) ?? null }));
    } catch (error) {
      console.log(JSON.stringify({ error: String(error?.stack ?? error) }));
    }
  }
  process.exit(0);
}

module.exports = { serve };
