import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "./project.mjs";

const GNU_TIME = "/usr/bin/time";

/** How many programs share one run of the baseline. */
const GROUP = 3;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function execute({ name, line, output, isFirstRun }, before = []) {
  const [command, ...args] = [...before, ...line];
  // A variable such as NODE_EXTRA_CA_CERTS or NODE_OPTIONS slows every start alike, which would flatter all the ratios.
  const env = { HOME: isFirstRun ? mkdtempSync(join(CACHE, "home-")) : CACHE, SHELL: "/bin/sh", TMPDIR: CACHE };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { env, encoding: "utf8" });
  const time = performance.now() - start;
  if (status !== 0 || !stdout.includes(output))
    throw new Error(`${name} (${line.join(" ")}) did not do its work:\n${stdout}${stderr}`);
  return { time, stderr };
}

/** Peak resident memory in KiB, where GNU time is there to tell it. */
function peakMemory(program) {
  if (process.platform !== "linux" || !existsSync(GNU_TIME)) return NaN;
  return Number(execute(program, [GNU_TIME, "-f", "%M"]).stderr.trimEnd().split("\n").at(-1));
}

/**
 * Each program is a `line` to run and the `output` to expect. Adds its `time` and `memory`, as ratios to the baseline.
 * The baseline runs again before every few programs, so that a change in the machine's speed falls on both.
 */
export function measure([baseline, ...programs], rounds) {
  const ratios = programs.map(() => []);
  const times = [];
  // This fills the file cache, and each program's own caches.
  for (const program of programs) execute(program);
  for (let round = 0; round < rounds; round++) {
    // A program that is several times slower needs no fine figure.
    const running = [...programs.keys()].filter((index) => round < 6 || median(ratios[index]) < 2.2);
    for (const [turn, index] of running.entries()) {
      if (turn === 0 || (turn + round) % GROUP === 0) times.push(execute(baseline).time);
      ratios[index].push(execute(programs[index]).time / times.at(-1));
    }
  }
  const memory = peakMemory(baseline);
  return {
    baseline: { time: median(times), memory },
    results: programs.map((program, index) => ({
      ...program,
      time: median(ratios[index]),
      memory: peakMemory(program) / memory,
    })),
  };
}

/** A Markdown table whose first column is text, and whose others are figures. */
export function table([head, ...rows]) {
  const cell = (value) => (typeof value === "number" ? value.toFixed(2) : value);
  const rule = head.map((_, at) => (at ? "--:" : "---"));
  return [head, rule, ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}

export const describeBaseline = ({ time, memory }) => `${time.toFixed(0)} ms and ${(memory / 1024).toFixed(0)} MiB`;
