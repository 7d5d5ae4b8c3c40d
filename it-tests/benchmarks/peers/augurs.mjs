// Prints the least processor time, in seconds, that augurs' online change-point detector takes for one value.
import { readFileSync } from "node:fs";
import { ChangepointDetector, initSync } from "@bsull/augurs/changepoint";

const wasm = new URL("changepoint_bg.wasm", import.meta.resolve("@bsull/augurs/changepoint"));
initSync({ module: readFileSync(wasm) });
const values = Float64Array.from(readFileSync(`${process.argv[2]}/steps.csv`, "utf8").trim().split("\n"), Number);

function seconds() {
  const before = process.cpuUsage();
  ChangepointDetector.normalGamma().detectChangepoints(values);
  const used = process.cpuUsage(before);
  return (used.user + used.system) / 1e6;
}

console.log("augurs", Math.min(seconds(), seconds(), seconds()) / values.length);
