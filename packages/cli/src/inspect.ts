// Reading a program's tree means running its entry file, up to the call of `run`. That is done in a process of its own,
// so that nothing the file starts, prints or changes can reach this one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { deserialize } from "node:v8";
import {
  type Bundler,
  bundleParts,
  HEADER_TAGS,
  type Headers,
  loaderExpression,
  type Parts,
  splitFolder,
  stage,
  writeFiles,
} from "@tagline/build";
import { CommandError, type Context } from "@tagline/core";
import { DIST, type Graph, libraryFolder } from "@tagline/graph";
import type { Answer, Files, Product, Task } from "@tagline/inspect";
import { CACHE_FLAGS, ifAccepted, NO_OPTIMIZER } from "./v8-flags.js";

const TIME_LIMIT = 120_000;

/** The variables without which Node, or Plug'n'Play, would not work. */
const KEPT = ["NODE_OPTIONS", "NODE_PATH", "SystemRoot", "PATHEXT", "LD_LIBRARY_PATH"];

/** A program, and where to work on it. */
export interface Job {
  readonly graph: Graph;
  readonly bundler: Bundler;
  readonly ctx: Pick<Context, "cwd" | "env" | "signal">;
  readonly scratch: string;
}

export interface Description {
  readonly name: string;
  /** The product's files, by path. */
  readonly files: Files;
  readonly warnings: readonly string[];
}

/** What the first reading of a program has found, and what can follow it. */
export interface Inspection {
  readonly headers: Headers;
  /** Makes a product. `argument` is a text for its function. */
  describe(product: Product, argument?: string): Promise<Description>;
  /** Loads the program as it will be shipped, and adds V8's code caches to its parts. */
  withCaches(parts: Parts): Promise<Parts>;
}

function writeRunnable({ scratch }: Job, parts: Parts): void {
  writeFiles(join(scratch, parts.index.hash), splitFolder(parts));
}

/** Returns the answer, or else what the process printed. An isolated process sees little of this machine. */
async function runTask(
  { graph, ctx, scratch }: Job,
  { index }: Parts,
  task: Task,
  isIsolated: boolean,
): Promise<Answer | string> {
  const home = mkdtempSync(join(scratch, "run-"));
  const [script, answer, cwd] = [join(home, "inspect.cjs"), join(home, "answer"), join(home, task.kind)];
  mkdirSync(cwd);
  // Packages are found from the entry, but a file beside it is found only if the build has brought it.
  const host = `{ ...boot.splitHost(file, ${JSON.stringify(join(scratch, index.hash))}), beside: ${JSON.stringify(isIsolated ? home : undefined)} }`;
  writeFileSync(
    script,
    `const file = (process.argv[1] = ${JSON.stringify(graph.entry)});
    process.on("uncaughtException", (error) => { console.error(String(error)); process.exit(1); });
    const { fakeRun } = require(${JSON.stringify(join(DIST, "inspect.cjs"))});
    const loader = ${loaderExpression(index, host)};
    fakeRun(loader, ${JSON.stringify(task)}, ${JSON.stringify(answer)});
    loader.start();`,
  );
  const isolated = {
    ...Object.fromEntries(KEPT.map((name) => [name, ctx.env[name]])),
    ...{ HOME: "~", USERPROFILE: "~", TMPDIR: cwd, TEMP: cwd, TZ: task.kind === "read" ? "Pacific/Kiritimati" : "UTC" },
    PATH: `${ctx.env["PATH"] ?? ""}${delimiter}${cwd}`,
  };
  const flags = task.kind === "cache" ? CACHE_FLAGS : ifAccepted([NO_OPTIMIZER]);
  const child = spawn(process.execPath, [...flags, script], {
    ...(isIsolated ? { cwd, env: isolated } : { cwd: ctx.cwd, env: ctx.env }),
    ...{ stdio: ["ignore", "ignore", "pipe"], timeout: TIME_LIMIT, killSignal: "SIGKILL", signal: ctx.signal },
  });
  const stderr = child.stderr!.toArray();
  await once(child, "exit");
  if (existsSync(answer)) return deserialize(readFileSync(answer)) as Answer;
  return child.killed
    ? "it did not call run within two minutes"
    : Buffer.concat(await stderr)
        .toString()
        .trimEnd();
}

/** Returns an answer that has no errors, and throws for any other. */
function accept(answer: Answer | string): Answer {
  if (answer === "") {
    const hint = 'end it with: await run(Root, { name: "…" })';
    throw new CommandError("the entry file ended without calling run", { kind: "no-run", hint });
  }
  if (typeof answer === "string") {
    const hint = "if it lacks a file, name that with --asset; if a package cannot be bundled, with --external";
    throw new CommandError(`the program failed while it was loading\n${answer}`, { kind: "no-run", hint });
  }
  if (!answer.errors.length) return answer;
  throw new CommandError(["the program is not well defined", ...answer.errors].join("\n"), { kind: "definition" });
}

function ownLiterals({ modules }: Graph): unknown[] {
  const own = [...modules.values()].filter(({ file }) => !libraryFolder(file));
  return own.flatMap(({ syntax }) => syntax.all("Literal").flatMap((node) => (node.bigint ? [] : [node.value])));
}

/** Loads a program, and every command in it, without running one. */
export async function inspect(job: Job): Promise<Inspection> {
  const { graph, bundler, ctx, scratch } = job;
  const readable = await bundleParts(graph, stage(graph), bundler, scratch);
  writeRunnable(job, readable);
  const read: Task = { kind: "read", headerTags: HEADER_TAGS };
  const attempt = await runTask(job, readable, read, true);
  const failure = typeof attempt === "string" ? attempt : attempt.errors[0];
  const isIsolated = failure === undefined;
  const { reading = {}, headers = {} } = accept(isIsolated ? attempt : await runTask(job, readable, read, false));

  // Both readings may have these texts, though they are this machine's.
  const local = [
    scratch,
    dirname(graph.entry),
    process.execPath,
    ...(isIsolated ? [] : [ctx.cwd, ...Object.values(ctx.env)]),
  ];
  for (const text of local.filter((each = "") => each.length > 5))
    for (const key of Object.keys(reading)) reading[key] = reading[key]?.replaceAll(text!, "");
  const warning = `the program loads only with this machine's variables or files, so computed defaults are not documented; if it lacks a file, name that with --asset. Elsewhere it says: ${failure?.replaceAll(scratch, "").split("\n")[0]}`;

  return {
    headers,
    async describe(product, argument) {
      const task: Task = {
        kind: "make",
        product,
        argument,
        other: reading,
        literals: isIsolated ? undefined : ownLiterals(graph),
      };
      const { name = "", files = {}, warnings = [] } = accept(await runTask(job, readable, task, isIsolated));
      return { name, files, warnings: isIsolated ? warnings : [...warnings, warning] };
    },
    async withCaches(parts) {
      const { index, stored } = parts;
      if (index.format === "esm") return parts;
      writeRunnable(job, parts);
      const chunks = [...stored.keys()].filter((name) => name.endsWith(".js") && !index.uncached.includes(name));
      const answer = accept(await runTask(job, parts, { kind: "cache", chunks }, isIsolated));
      const caches = new Map(chunks.map((name) => [name, { content: answer.caches!.get(name)! }]));
      return {
        ...parts,
        caches,
        index: { ...index, cachedFor: `${process.version}-${process.platform}-${process.arch}` },
      };
    },
  };
}
