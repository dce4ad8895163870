import { Readable, Writable } from "node:stream";
import { generate } from "tagline";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { declare } from "../../core/test/declare.js";

export { declare };

export const Daemon = declare({
  options: {
    name: { type: "string", description: "What it is called" },
    port: { type: "uint16", initial: 80 },
    dryRun: { type: "boolean", negatable: true },
    verbose: { type: "counter", short: "v" },
    peer: { type: ["string"] },
    label: { type: { map: "string" } },
    id: { type: "uint64" },
    dataDir: { type: "path" },
    token: { type: "string", secret: true },
  },
  groups: { db: { tags: { title: "Database Options", namespace: "db" }, options: { host: { type: "string" } } } },
  commands: { remote: { commands: { add: { options: { fetch: { type: "boolean" } } } } }, stop: {} },
});
Object.assign(Daemon.prototype, { execute() {} });

/** Parses a line in a folder with these files, of which the first is the config. Gives the root's fields. */
export async function load(files, line = "", { Root = Daemon, env = {}, ...settings } = {}) {
  const cwd = scratch(files);
  const program = generate(Root, { name: "demo", config: { paths: Object.keys(files).slice(0, 1) }, ...settings });
  const stderr = new Writable({ write: (_chunk, _encoding, done) => done() });
  const { root } = await program.parse(line.split(" ").filter(Boolean), { cwd, env, stderr, stdin: Readable.from([]) });
  return { ...root };
}

/** The error that loading gives, as "kind: message (hint)". */
export function refusal(...args: Parameters<typeof load>) {
  return load(...args).then(
    () => "accepted",
    (error) => `${error.kind}: ${error.message}${error.hint ? ` (${error.hint})` : ""}`,
  );
}

/** Runs a line in a folder with these files. */
export async function running(files, line, { Root = Daemon, env = {}, ...settings } = {}) {
  const cwd = scratch(files);
  const argv = line.split(" ").filter(Boolean);
  return { cwd, ...(await invoke(Root, argv, { cwd, env, settings: { name: "demo", config: true, ...settings } })) };
}
