import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { configCommands, writeConfig } from "tagline/config";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { declare } from "../../core/test/declare.js";

export const FILE = ".config/tool/config.toml";

export const Tool = declare({
  options: {
    server: { type: "url" },
    port: { type: "uint16", initial: 80, project: true },
    token: { type: "string", secret: true, pattern: /^t/ },
    level: { choices: ["info", "debug"], description: "How much to say" },
    color: { type: "boolean" },
    wait: { type: "duration" },
    dataDir: { type: "path", project: true },
    peer: { type: ["string"], separator: ",", required: "0-3" },
    label: { type: { map: "integer" } },
    extra: { type: "json" },
    name: { type: "string", validate: (name, tool) => name !== tool.level || "that is a level" },
    json: { type: "boolean", xor: "format" },
    csv: { type: "boolean", xor: "format" },
  },
  commands: {
    serve: { options: { workers: { type: "integer", initial: 2 }, once: { type: "boolean" } }, execute() {} },
  },
  execute() {
    this.ctx.stdout.write(`${this.port} ${this.server}\n`);
  },
});

/** A home folder with these files, and ways to run the tool in it. */
export function home(files = {}, { Root = Tool, ...settings } = {}) {
  const folder = scratch(files);
  const all = {
    name: "tool",
    envPrefix: "TOOL",
    config: { project: ".tool.toml" },
    plugins: [configCommands()],
    ...settings,
  };

  function tool(line, { cwd = "", env = {}, ...options } = {}) {
    const argv = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
    return invoke(Root, argv, { cwd: join(folder, cwd), env: { HOME: folder, ...env }, settings: all, ...options });
  }

  /** Calls `writeConfig` from a command, and returns its result. */
  async function write(key, value, options?) {
    let path;
    class Writer extends Root {
      async execute() {
        path = await writeConfig(this.ctx, key, value, options);
      }
    }
    const { error } = await invoke(Writer, [], { cwd: folder, env: { HOME: folder }, settings: all });
    if (error) throw error;
    return path;
  }

  function read(file = FILE) {
    return existsSync(join(folder, file)) ? readFileSync(join(folder, file), "utf8") : undefined;
  }

  return { folder, tool, write, read };
}
