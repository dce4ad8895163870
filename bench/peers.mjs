// A small program, not built, in each framework.
import { join } from "node:path";
import ts from "typescript";
import { measure, table } from "./measure.mjs";
import { argvFor, bare, outputFor, PEERS, tagline } from "./peer-programs.mjs";
import { bareNode, write } from "./project.mjs";

const COUNT = 10;

export function benchPeers(rounds, peers = Object.keys(PEERS)) {
  const compiled = (options) =>
    ts.transpileModule(tagline(COUNT), { compilerOptions: { target: "ES2022", module: "ESNext", ...options } })
      .outputText;
  const sources = {
    tagline: compiled({ experimentalDecorators: true }),
    "tagline, standard decorators": compiled({}),
    ...Object.fromEntries(peers.map((name) => [name, PEERS[name](COUNT)])),
  };
  const oclif = { bin: "tool", commands: { strategy: "explicit", target: "./main.js", identifier: "COMMANDS" } };
  const manifest = JSON.stringify({ name: "tool", version: "1.0.0", type: "module", oclif });
  const output = outputFor(COUNT);
  const programs = Object.entries(sources).map(([name, source], at) => {
    const folder = write(`peer-${at}`, { "package.json": manifest, "main.js": source });
    return { name, line: [process.execPath, join(folder, "main.js"), ...argvFor(COUNT)], output };
  });
  const { results } = measure([bareNode(process.execPath, bare(COUNT), output), ...programs], rounds);
  return table([["÷ bare Node", "Time", "Memory"], ...results.map(({ name, time, memory }) => [name, time, memory])]);
}
