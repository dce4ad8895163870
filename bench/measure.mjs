import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { CACHE, readTiming, timing } from "./project.mjs";

const GNU_TIME = "/usr/bin/time";

/** How many programs share one run of the baseline. */
const GROUP = 6;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The mean of the quicker half, which other work on the machine has disturbed least. */
function typical(times) {
  const quicker = times.toSorted((a, b) => a - b).slice(0, Math.ceil(times.length / 2));
  return quicker.reduce((sum, time) => sum + time) / quicker.length;
}

/** Runs a program under another that measures it, and returns what that one has printed. */
function execute({ name, line, output, isFirstRun }, command, args) {
  // A variable such as NODE_EXTRA_CA_CERTS or NODE_OPTIONS slows every start alike, which would flatter all the ratios.
  const env = { HOME: isFirstRun ? mkdtempSync(join(CACHE, "home-")) : CACHE, SHELL: "/bin/sh", TMPDIR: CACHE };
  const { status, stdout, stderr } = spawnSync(command, args, { env, encoding: "utf8" });
  if (status !== 0 || !stdout.includes(output))
    throw new Error(`${name} (${line.join(" ")}) did not do its work:\n${stdout}${stderr}`);
  return stderr;
}

const cpuTime = (program) => readTiming(execute(program, "bash", timing(program.line))).cpu * 1000;

/** Peak resident memory in KiB, where GNU time is there to tell it. */
function peakMemory(program) {
  if (process.platform !== "linux" || !existsSync(GNU_TIME)) return NaN;
  return Number(
    execute(program, GNU_TIME, ["-f", "%M", ...program.line])
      .trimEnd()
      .split("\n")
      .at(-1),
  );
}

/**
 * Each program is a `line` to run and the `output` to expect. Adds its CPU `time` and `memory`, as ratios to the
 * baseline. The programs take turns, and the baseline runs among them, so a change in the machine's speed falls on all.
 */
export function measure([baseline, ...programs], rounds) {
  const times = programs.map(() => []);
  const baseTimes = [];
  // This fills the file cache, and each program's own caches.
  programs.forEach(cpuTime);
  for (let round = 0; round < rounds; round++) {
    for (const [index, program] of programs.entries()) {
      if (index % GROUP === 0) baseTimes.push(cpuTime(baseline));
      // A program that is several times slower needs no fine figure.
      const isSlow = round > 2 && typical(times[index]) > 2.5 * typical(baseTimes);
      if (!isSlow || round % 3 === 0) times[index].push(cpuTime(program));
    }
  }
  const bare = { time: typical(baseTimes), memory: peakMemory(baseline) };
  const results = programs.map((program, index) => ({
    ...program,
    time: typical(times[index]) / bare.time,
    memory: peakMemory(program) / bare.memory,
  }));
  return { baseline: bare, results };
}

/** A Markdown table whose first column is text, and whose others are figures. */
export function table([head, ...rows]) {
  const cell = (value) => (typeof value === "number" ? value.toFixed(2) : value);
  const rule = head.map((_, at) => (at ? "--:" : "---"));
  return [head, rule, ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}

export const describeBaseline = ({ time, memory }) => `${time.toFixed(0)} ms and ${(memory / 1024).toFixed(0)} MiB`;
