// Reading a program's tree means running its entry file, up to the call of `run`. That is done in a process of its own,
// so that nothing the file starts, prints or changes can reach this one.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { CommandError, type Io } from "@tagline/core";
import { CACHE_FLAGS } from "./build/code-cache.js";
import { filesOf, loaderCode } from "./build/executable.js";
import type { Graph } from "./build/graph.js";
import { writeFiles } from "./build/output.js";
import { libraryOf } from "./build/packages.js";
import type { Parts } from "./build/parts.js";
import type { Files, Product } from "./inspect-child.js";
import type { Answer, Task } from "./stand-in.js";

const TIME_LIMIT = 120_000;

/** The most that one file carries in caches, since a Node that cannot use them still has to read them. */
const START_CACHE_LIMIT = 500_000;

/** The variables without which Node, or Plug'n'Play, would not work. */
const KEPT = ["NODE_OPTIONS", "NODE_PATH", "SystemRoot", "PATHEXT", "LD_LIBRARY_PATH"];

export interface Inspection {
  readonly product: Product;
  /** A text for the product's function. */
  readonly argument?: string;
  /** Which parts get a code cache. Each run reads all of one file, so that has caches only for what each run needs. */
  readonly caches?: "all" | "start" | undefined;
}

export interface Description {
  readonly name: string;
  /** The product's files, by path. */
  readonly files: Files;
  readonly warnings: readonly string[];
  /** The program's parts, with what was learnt by running it. */
  readonly parts: Parts;
}

function failureOf(answer: Answer | string): CommandError | undefined {
  if (typeof answer !== "string") {
    const lines = ["the program is not well defined", ...answer.errors];
    return answer.errors.length ? new CommandError(lines.join("\n"), { kind: "definition" }) : undefined;
  }
  const [message, hint] = answer
    ? [
        `the program failed while it was loading\n${answer}`,
        "if it lacks a file, name that with --asset; if a package cannot be bundled, with --external",
      ]
    : ["the entry file ended without calling run", 'end it with: await run(Root, { name: "…" })'];
  return new CommandError(message, { kind: "no-run", hint });
}

/** Loads a program without running a command, and gives the files of one product. */
export function inspect(
  graph: Graph,
  parts: Parts,
  { product, argument, caches }: Inspection,
  io: Pick<Io, "cwd" | "env">,
  scratch: string,
): Description {
  const folder = join(scratch, "parts");
  writeFiles(folder, filesOf(parts, true));
  const all = [...parts.files.keys()].flatMap((name) => /^(\d+|loader)\.js$/.exec(name)?.[1] ?? []);
  const wanted = caches === "start" ? ["loader", `${parseInt(parts.index.entry)}`] : all;
  const names = wanted.filter((part) => !parts.index.uncached.includes(part));
  const cache = caches ? { folder, parts: names, prefix: `tagline:${parts.index.hash}/` } : undefined;

  /** Gives the answer, or else what the process said. */
  const read = (isNeutral: boolean, task: Omit<Task, "answer">): Answer | string => {
    const home = mkdtempSync(join(scratch, "run-"));
    const [script, answer, cwd] = [
      join(home, "inspect.cjs"),
      join(home, "answer.json"),
      join(home, task.make ? "a" : "b"),
    ];
    // Packages are found from the entry, but a file beside it is found only if the build has brought it.
    const host = { file: graph.entry, folder, beside: isNeutral ? home : undefined };
    mkdirSync(cwd);
    writeFileSync(
      script,
      `const host = ${JSON.stringify(host)}, seen = { scripts: new Map(), mounts: [] };
      process.argv[1] = host.file;
      process.on("uncaughtException", (error) => { console.error(String(error)); process.exit(1); });
      const loader = ${loaderCode(parts.index, "{ ...host, onScript: (...all) => seen.scripts.set(...all), onMount: (...all) => seen.mounts.push(all) }")};
      require(${JSON.stringify(__filename)}).standIn(loader.require("${parts.index.bundles["core.cjs"]}"), ${JSON.stringify({ ...task, answer })}, seen);
      loader.start();`,
    );
    const neutral = {
      ...Object.fromEntries(KEPT.map((name) => [name, io.env[name]])),
      ...{ HOME: "~", USERPROFILE: "~", TMPDIR: cwd, TEMP: cwd, TZ: task.make ? "UTC" : "Pacific/Kiritimati" },
      PATH: `${io.env["PATH"] ?? ""}${delimiter}${cwd}`,
    };
    const { stderr, error } = spawnSync(process.execPath, [...CACHE_FLAGS.filter(() => task.cache), script], {
      ...(isNeutral ? { cwd, env: neutral } : { cwd: io.cwd, env: io.env }),
      stdio: ["ignore", "ignore", "pipe"],
      encoding: "utf8",
      timeout: TIME_LIMIT,
      killSignal: "SIGKILL",
    });
    return existsSync(answer)
      ? (JSON.parse(readFileSync(answer, "utf8")) as Answer)
      : (error?.message ?? stderr).trimEnd();
  };
  const accepted = (answer: Answer | string): Answer => {
    const failure = failureOf(answer);
    if (failure) throw failure;
    return answer as Answer;
  };

  const attempt = read(true, { cache });
  const isNeutral = !failureOf(attempt);
  const { reading = {} } = accepted(isNeutral ? attempt : read(false, { cache }));
  // Both readings may have these texts, though they are this machine's.
  const local = isNeutral ? [] : [io.cwd, ...Object.values(io.env)];
  const paths = [scratch, dirname(graph.entry), process.execPath, ...local].filter(
    (text = "") => text.length > 5,
  ) as string[];
  const other = Object.fromEntries(
    Object.entries(reading).map(([key, text]) => [key, paths.reduce((rest, path) => rest?.replaceAll(path, ""), text)]),
  );
  const own = [...graph.modules.values()].filter(({ file }) => !libraryOf(file));
  const literals = isNeutral
    ? undefined
    : own.flatMap(({ syntax }) =>
        syntax
          .all("Literal")
          .filter((node) => !node.bigint)
          .map(({ value }) => value),
      );
  const {
    name = "",
    files = {},
    headers = {},
    warnings = [],
  } = accepted(read(isNeutral, { make: { product, argument, other, literals } }));

  const made = names
    .map((part) => `${part}.cache`)
    .filter((file) => existsSync(join(folder, file)))
    .map((file) => [file, { content: readFileSync(join(folder, file)) }] as const);
  const size = made.reduce((sum, [, { content }]) => sum + content.length, 0);
  const isCached = made.length === names.length && (caches === "all" || size <= START_CACHE_LIMIT);
  const cachedFor = isCached ? `${process.version} ${process.platform} ${process.arch}` : undefined;
  const uncached = isCached ? all.filter((part) => !names.includes(part)) : [];
  const why = typeof attempt === "string" ? attempt : attempt.errors[0];
  return {
    name,
    files,
    parts: {
      index: { ...parts.index, name, headers, cachedFor, uncached },
      files: new Map([...parts.files, ...(isCached ? made : [])]),
    },
    warnings: isNeutral
      ? warnings
      : [
          ...warnings,
          `the program loads only with this machine's variables or files, so computed defaults are not documented; if it lacks a file, name that with --asset. Elsewhere it says: ${why?.replaceAll(scratch, "").split("\n")[0]}`,
        ],
  };
}
