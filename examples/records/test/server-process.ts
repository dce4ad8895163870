import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { invoke } from "tagline/testing";
import { project, scratch } from "#support/processes";
import { until } from "#support/terminal";
import { Records, settings } from "../src/records.js";

const outdir = project();
const entryPoints = [join(__dirname, "../src/main.ts")];
buildSync({
  entryPoints,
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  external: ["tagline"],
});

/** The program as a file that Node runs. */
export const MAIN = join(outdir, "main.js");

const children: ChildProcess[] = [];
afterAll(() => children.forEach((child) => child.kill("SIGKILL")));

/** Starts the program as a process of its own. */
export function start(args, cwd, env = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, env: { HOME: cwd, ...env } });
  children.push(child);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, output }));
  return {
    child,
    ended,
    see: (pattern) =>
      until(
        () => pattern.exec(output),
        () => output,
      ),
  };
}

/** Starts a server on a free loopback port, with a client that is aimed at it. */
export async function serve(cwd = scratch(), args: string[] = []) {
  const server = start(["serve", "--port", "0", "--log-level", "debug", ...args], cwd);
  const [, url] = await server.see(/listening on (\S+)/);
  const env = { HOME: cwd, RECORDS_SERVER: url, RECORDS_USER: "ada" };
  const records = (...argv) => invoke(Records, argv, { settings, env, cwd });
  const ok = async (...argv) => {
    const { exitCode, stdout, stderr } = await records(...argv);
    if (exitCode) throw new Error(stderr);
    return stdout.trimEnd();
  };
  return { ...server, url, env, cwd, records, ok };
}
