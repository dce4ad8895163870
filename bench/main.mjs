// Usage: npm run bench [-- --only SECTION,...] [--rounds N] [--peers cac,citty] [--node FILE]... [--against COMMIT]
// Prints the tables of docs/performance.md.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { installTagline } from "./project.mjs";

const { values } = parseArgs({
  options: {
    only: { type: "string" },
    rounds: { type: "string", default: "20" },
    peers: { type: "string" },
    node: { type: "string", multiple: true },
    against: { type: "string" },
  },
});
const rounds = Number(values.rounds);

const SECTIONS = {
  build: async () => (await import("./builds.mjs")).benchBuild(rounds),
  calls: async () => (await import("./calls.mjs")).benchCalls(rounds),
  startup: async () => (await import("./startup.mjs")).benchStartup(rounds, values.node, values.against),
  engines: async () => (await import("./engines.mjs")).benchEngines(rounds),
  plugins: async () => (await import("./plugins.mjs")).benchPlugins(rounds),
  peers: async () => (await import("./peers.mjs")).benchPeers(rounds, values.peers?.split(",").filter(Boolean)),
  tab: async () => (await import("./tab.mjs")).benchTab(),
  streams: async () => (await import("./stream.mjs")).benchStreams(),
};

const chosen = values.only?.split(",") ?? Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) throw new Error(`--only takes ${Object.keys(SECTIONS).join(", ")}, not "${unknown}"`);

installTagline();
console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of chosen) console.log(`\n## ${name}\n\n${await SECTIONS[name]()}`);
console.log(`\nThe benchmark took ${process.uptime().toFixed(0)} s.`);
