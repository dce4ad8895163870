import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { CLEAN_ENV, project } from "#support/processes";
import { until } from "#support/terminal";

/** A folder whose tool.js runs a command with these members. `say` writes a line to stderr. `plugin` holds a plugin's members. */
export function toolWith(members, { plugin = undefined, ...settings } = {}) {
  return project(
    {
      "tool.js": `
      import { once } from "node:events";
      import { setTimeout as sleep } from "node:timers/promises";
      import { Command, CommandError, Plugin, run } from "tagline";
      const say = (text) => process.getBuiltinModule("fs").writeSync(2, text + "\\n");
      const block = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
      class Tool extends Command { ${members} }
      await run(Tool, { ...${JSON.stringify(settings)}, plugins: ${plugin && `[class extends Plugin { ${plugin} }]`} });`,
    },
    ["signal-exit", "signal-exit-3"],
  );
}

/** Starts such a tool. Nothing reads its stdout. */
export function start(members, settings = {}) {
  const child = spawn("node", ["tool.js"], {
    cwd: toolWith(members, settings),
    env: CLEAN_ENV,
    timeout: 30_000,
    killSignal: "SIGKILL",
  });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const ended = Promise.all([once(child, "exit"), once(child.stderr, "end")]);
  return {
    /** Sends a signal once the tool has said a word. */
    async signalAfter(word, signal, pause = 0) {
      await until(
        () => stderr.includes(word),
        () => stderr,
      );
      await sleep(pause);
      child.kill(signal);
    },
    async end() {
      const [[status, signal]] = await ended;
      child.stdout.destroy();
      return { end: signal ?? status, stderr };
    },
  };
}
