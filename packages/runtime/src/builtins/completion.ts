import { COMPLETION_REQUEST, Plugin, type PluginNode, type Scan, type Settings, SHELL_NAMES } from "@tagline/core";
import { ANSWER, type BuiltinHooks, type Call, INTERCEPT } from "../call.js";
import { builtinCommand, builtinOption, builtinPlugin, givenBuiltin } from "./builtin.js";

class Completion extends Plugin implements BuiltinHooks {
  async [INTERCEPT](call: Call): Promise<number | undefined> {
    if (call.argv[0] !== COMPLETION_REQUEST) return undefined;
    // Only a run that owns the process gets signals.
    const alone = Boolean(call.shared.host.onSignal) && process.argv[2] === COMPLETION_REQUEST;
    const { answerRequest } = await import("@tagline/completion");
    const request = call.forCompletion();
    return answerRequest(request, call.argv.slice(1), (scan) => request.layers(scan), alone);
  }

  async [ANSWER](call: Call, scan: Scan): Promise<number | undefined> {
    const given = givenBuiltin(scan, "completion");
    return given && (await import("@tagline/completion")).answerOption(call, given);
  }
}

/** `--completion`, the `completion` command, and the request that their scripts make. */
export function completionPlugin({ builtins }: Settings): PluginNode | undefined {
  if (builtins?.completion === false) return undefined;
  const tags = {
    type: "string",
    choices: [...SHELL_NAMES, "install", "uninstall"],
    valueName: "SHELL",
    local: true,
    description: `Print a shell's completion script, or "install" it`,
  } as const;
  const command = builtinCommand("completion", async () => (await import("@tagline/completion")).CompletionCommand, {
    description: "Print or install a completion script",
  });
  return builtinPlugin(Completion, builtinOption("completion", tags, builtins?.completion), [command]);
}
