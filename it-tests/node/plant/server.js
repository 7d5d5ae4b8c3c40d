// A plant that tests drive, and make misbehave. The first argument is a folder for its certificates.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const ua = require("node-opcua");
const { serve } = require("../lines");

const folder = process.argv[2];
const certificates = (name) =>
  new ua.OPCUACertificateManager({ rootFolder: path.join(folder, name), automaticallyAcceptUnknownCertificate: false });

let server;
let renewals;
const tags = new Map();

function variant(value) {
  if (Array.isArray(value)) {
    return { dataType: "Double", arrayType: ua.VariantArrayType.Array, value };
  }
  switch (typeof value) {
    case "object":
      return { dataType: "ExtensionObject", value: new ua.Range(value) };
    case "boolean":
      return { dataType: "Boolean", value };
    case "string":
      return value === "NaN" ? { dataType: "Double", value: NaN } : { dataType: "String", value };
    default:
      return { dataType: "Double", value };
  }
}

/** `time` is in milliseconds since 1970, and now if left out. */
function write({ name, value, status = "Good", time, namespace = "urn:plant" }) {
  const tag = tags.get(namespace + name);
  tag.setValueFromSource(variant(value), ua.StatusCodes[status], time === undefined ? new Date() : new Date(time));
}

function add({ name, value, time, history = false, namespace = "urn:plant" }) {
  const space = server.engine.addressSpace;
  const tag = space.registerNamespace(namespace).addVariable({
    organizedBy: space.rootFolder.objects,
    nodeId: "s=" + name,
    browseName: name,
    dataType: typeof value === "object" && !Array.isArray(value) ? "Range" : variant(value).dataType,
    valueRank: Array.isArray(value) ? 1 : -1,
    minimumSamplingInterval: 0,
  });
  tags.set(namespace + name, tag);
  write({ name, value, time, namespace });
  if (history) {
    space.installHistoricalDataNode(tag, { maxOnlineValues: 100000 });
  }
}

/** What other servers do, by name. Each may change a request as it arrives, or a response as it leaves. */
const QUIRKS = {
  queueOfOne: {
    request: (request) => request.itemsToCreate?.forEach((item) => (item.requestedParameters.queueSize = 1)),
  },
  /** Its data never arrives, and asking for it again gives an empty message. */
  loseSecondMessage: {
    response(response) {
      if (response.notificationMessage?.sequenceNumber === 2) {
        response.notificationMessage = new ua.NotificationMessage({ sequenceNumber: 2, notificationData: [] });
      }
    },
  },
  forwardsOnly: {
    response(response, { historyReadDetails: details }) {
      if (details && details.startTime > details.endTime) {
        response.results[0].statusCode = ua.StatusCodes.BadHistoryOperationInvalid;
      }
    },
  },
};

/** Counts the channel's renewals. node-opcua stamps every value, so any stamps must come off as a message leaves. */
function watch(channel, unstamped, quirks) {
  const send = channel.send_response.bind(channel);
  let opened = false;
  channel.send_response = (type, response, ...rest) => {
    if (type === "OPN") {
      renewals += opened ? 1 : 0;
      opened = true;
    }
    const changes = unstamped ? (response.notificationMessage?.notificationData ?? []) : [];
    for (const item of changes.flatMap((data) => data.monitoredItems ?? [])) {
      item.value.sourceTimestamp = item.value.serverTimestamp = null;
    }
    quirks.forEach((name) => QUIRKS[name].response?.(response, rest[0].request));
    return send(type, response, ...rest);
  };
}

serve({
  add,
  write,

  async start({ port, advertise = "127.0.0.1", secure = false, users, capabilities, unstamped, quirks = [], tags: initial = [] }) {
    renewals = 0;
    server = new ua.OPCUAServer({
      port,
      host: "127.0.0.1",
      hostname: advertise,
      serverInfo: { applicationUri: "urn:node-plant" },
      securityModes: secure ? [ua.MessageSecurityMode.Sign, ua.MessageSecurityMode.SignAndEncrypt] : [ua.MessageSecurityMode.None],
      securityPolicies: secure
        ? [ua.SecurityPolicy.Basic256Sha256, ua.SecurityPolicy.Aes128_Sha256_RsaOaep, ua.SecurityPolicy.Aes256_Sha256_RsaPss]
        : [ua.SecurityPolicy.None],
      allowAnonymous: !users,
      userManager: { isValidUser: (name, password) => users?.[name] === password },
      serverCertificateManager: certificates("server"),
      userCertificateManager: certificates("users"),
      serverCapabilities: capabilities,
    });
    server.on("newChannel", (channel) => watch(channel, unstamped, quirks));
    server.on("request", (request) => quirks.forEach((name) => QUIRKS[name].request?.(request)));
    await server.initialize();
    initial.forEach(add);
    await server.start();
  },

  async stop() {
    await server?.shutdown(0);
    server = undefined;
  },

  remove({ name }) {
    server.engine.addressSpace.deleteNode(tags.get("urn:plant" + name));
  },

  /** Writes from, from + 1, ... stamped `step` milliseconds apart. Unless paced, the server merges them for subscribers. */
  async burst({ name, from, count, time, step, paced }) {
    for (let i = 0; i < count; i++) {
      write({ name, value: from + i, time: time + i * step });
      if (paced) {
        await new Promise((resume) => setTimeout(resume, 120));
      }
    }
  },

  /** Answers, then stands still with its sockets open until the file exists. */
  freeze({ until }) {
    setImmediate(() => {
      const deadline = Date.now() + 120000;
      while (!fs.existsSync(until) && Date.now() < deadline) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      }
    });
  },

  trust: ({ file }) => server.serverCertificateManager.trustCertificate(fs.readFileSync(file)),

  /** Stops stating the limit on items a call, while still enforcing it. */
  hideLimits() {
    const stated = server.engine.addressSpace.findNode("i=11714");
    stated.readValue = () => new ua.DataValue({ value: { dataType: "UInt32", value: 0 } });
  },

  counts: () => ({
    renewals,
    sessions: server.engine.cumulatedSessionCount,
    subscriptions: server.currentSubscriptionCount,
  }),
});
