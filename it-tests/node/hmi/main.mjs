// Lets a Java test drive any number of HMIs: node hmi/main.mjs CERTIFICATE_FOLDER
//
// "connect" takes the arguments of Hmi.connect. Every other operation is the Hmi method of that name.
// The argument "as" names the connection, where a test has several.
import lines from "../lines.js";
import { Hmi, certificateStore } from "./hmi.mjs";

const certificates = await certificateStore(process.argv[2]);
const connections = new Map();

const operations = {
  async connect({ as = "", ...options }) {
    connections.set(as, await Hmi.connect(options, certificates));
  },
};
for (const method of Object.getOwnPropertyNames(Hmi.prototype)) {
  if (method !== "constructor") {
    operations[method] = ({ as = "", ...args }) => connections.get(as)[method](args);
  }
}
await lines.serve(operations);
