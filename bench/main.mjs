// Usage: npm run bench [-- --only SECTION,...] [--rounds N] [--peers cac,citty] [--node FILE]
// Prints the tables of docs/performance.md.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { installTagline } from "./project.mjs";

const text = { type: "string" };
const {
  only,
  rounds = "20",
  peers,
  node,
} = parseArgs({ options: { rounds: text, only: text, peers: text, node: text } }).values;

const SECTIONS = {
  startup: async () => (await import("./startup.mjs")).benchStartup(Number(rounds), node),
  plugins: async () => (await import("./plugins.mjs")).benchPlugins(Number(rounds)),
  peers: async () => (await import("./peers.mjs")).benchPeers(Number(rounds), peers?.split(",").filter(Boolean)),
  tab: async () => (await import("./tab.mjs")).benchTab(),
};

const chosen = only?.split(",") ?? Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) throw new Error(`--only takes ${Object.keys(SECTIONS).join(", ")}, not "${unknown}"`);

installTagline();
console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of chosen) console.log(`\n## ${name}\n\n${await SECTIONS[name]()}`);
