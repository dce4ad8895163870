import type { CommandNode } from "@tagline/core";
import { builtinCommand, builtinOption, type Feature, givenBuiltin } from "./feature.js";

export function helpCommand(): CommandNode {
  return builtinCommand("help", async () => (await import("@tagline/help")).HelpCommand, {
    description: "Show a command's help",
  });
}

export const help: Feature = {
  options: ({ version }) => [
    builtinOption("help", { short: "h", description: "Show this help" }),
    ...(version === undefined ? [] : [builtinOption("version", { local: true, description: "Show the version" })]),
  ],

  commands: () => [helpCommand()],

  answer({ run: { grammar, io } }, scan) {
    if (givenBuiltin(scan, "help")) {
      const path = scan.levels.slice(0, scan.named + 1).map((level) => level.node);
      return import("@tagline/help").then(({ printHelp }) => printHelp(grammar, path, io));
    }
    if (!givenBuiltin(scan, "version")) return undefined;
    io.stdout.write(`${grammar.root.name} ${grammar.settings.version}\n`);
    return Promise.resolve(0);
  },
};
