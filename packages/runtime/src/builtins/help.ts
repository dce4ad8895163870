import { type CommandNode, nodesOf, Plugin, type PluginNode, type Scan, type Settings, versionOf } from "@tagline/core";
import { ANSWER, type BuiltinHooks, type Call } from "../call.js";
import { builtinCommand, builtinOption, builtinPlugin, givenBuiltin } from "./builtin.js";

class Help extends Plugin implements BuiltinHooks {
  async [ANSWER](call: Call, scan: Scan): Promise<number | undefined> {
    const { grammar, io } = call;
    if (givenBuiltin(scan, "help")) {
      // The help of some other command would pass for that of the one that was mistyped.
      return scan.error?.kind === "unknown-command"
        ? undefined
        : call.printHelp(nodesOf(scan).slice(0, scan.named + 1));
    }
    if (!givenBuiltin(scan, "version")) return undefined;
    io.stdout.write(`${grammar.root.name} ${await versionOf(grammar.settings)}\n`);
    return 0;
  }
}

export function helpCommand(): CommandNode {
  return builtinCommand("help", async () => (await import("@tagline/help")).HelpCommand, {
    description: "Show a command's help",
  });
}

/** `--help`, `--version` and the `help` command. */
export function helpPlugin({ version, builtins }: Settings): PluginNode {
  const options = [
    ...builtinOption("help", { short: "h", description: "Show this help" }, builtins?.help),
    ...builtinOption(
      "version",
      { local: true, description: "Show the version" },
      version !== undefined && builtins?.version,
    ),
  ];
  return builtinPlugin(Help, options, builtins?.help === false ? [] : [helpCommand()]);
}
