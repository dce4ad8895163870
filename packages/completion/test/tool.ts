// The program that the real-shell tests complete.
import { execSync, spawn } from "node:child_process";
import { writeSync } from "node:fs";
import { createServer } from "node:net";
import { Command, Group, Option, Positional, Subcommand } from "tagline";

export const AWKWARD = [
  "a space",
  "b:colon",
  "c=equals",
  "d'single",
  'e"double',
  "f$HOME",
  "g&amp",
  "h*star",
  "i`touch pwned`",
  "jéñ日本",
  "k$(touch pwned)",
  "l!bang",
  "m\\back",
  "n@at;(x)|<y>{1,2}[z]?#~^%",
  "o ends'",
  'p ends"',
  "'q starts",
];

const TROUBLE = {
  throws() {
    throw new Error("the completer broke");
  },
  waits: () => new Promise(() => {}),
  async spins() {
    await null;
    for (;;);
  },
  blocks: () => execSync("sleep 2", { stdio: "inherit" }),
  prints() {
    console.log("noise");
    console.error("noise");
    writeSync(1, "noise\tspace\t\t\t\n");
    execSync("echo noise; echo noise >&2", { stdio: "inherit" });
    return ["quiet"];
  },
  lingers() {
    createServer().listen(0, "127.0.0.1");
    spawn("sh", ["-c", "sleep 4; echo noise; touch outlived"], { stdio: "inherit" });
    return ["prompt"];
  },
  floods: () => Array.from({ length: 100_000 }, (_, index) => `item ${index}`),
};

class Network {
  @Option({ type: "boolean", xor: "ip", description: "Use IPv4 $(touch pwned) 100%" }) ipv4;
  @Option({ type: "boolean", xor: "ip", description: "Use IPv6" }) ipv6;
}

class Copy extends Command {
  @Positional({ type: ["path"] }) files;
}

class Deploy extends Command {
  @Positional({ choices: ["staging", "production"], required: true }) stage;
  @Positional({ type: "string", complete: async ({ command }) => [`${command["stage"]} web`] }) service;
}

class Pick extends Command {
  @Positional({ type: "string", complete: ["plain", "two words", "key=value"] }) item;
  @Option({ type: "string", complete: () => ({ candidates: ["prefix"], noSpace: true }) }) start;
  @Option({ type: "string", complete: () => ({ candidates: ["zebra", "mole", "ant"], keepOrder: true }) }) ranked;
  @Option({ type: "string", complete: () => ({ hint: "Any 100% $(touch pwned) text" }) }) note;
  @Option({ type: "string", complete: () => ({ candidates: ["stdin"], files: "directory" }) }) source;
}

export class Tool extends Command {
  @Option({ short: "v", type: "counter" }) verbose;
  @Option({ short: "n", choices: AWKWARD }) name;
  @Option({ type: "string", complete: () => AWKWARD }) dynamic;
  @Option({ type: "string", complete: ["same a", "same&b"] }) shared;
  @Option({ type: ["string"], separator: ",", choices: ["red", "green"] }) colors;
  @Option({ type: { map: "string" }, complete: ["level"], choices: ["high", "low"] }) set;
  @Option({ type: "path" }) file;
  @Option({ type: "directory" }) dir;
  @Option({ type: "path", complete: { extensions: ["toml"] } }) manifest;
  @Option({ type: "string" }) trouble;
  @Option({ type: "string", complete: ({ command }) => TROUBLE[command["trouble"]]() }) value;
  @Group(Network, { title: "Network" }) network;
  @Subcommand(Copy, { aliases: ["duplicate"], description: "Copy `touch pwned` files" }) copy;
  @Subcommand(Deploy, { description: "Ship it" }) deploy;
  @Subcommand(Pick) pick;
  @Subcommand(Copy, { hidden: true }) deprecated;
}
