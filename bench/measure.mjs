import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { CACHE } from "./project.mjs";

// A variable such as NODE_EXTRA_CA_CERTS or NODE_OPTIONS slows every start alike, which would flatter all the ratios.
const ENV = { HOME: "/nonexistent", SHELL: "/bin/sh", TMPDIR: CACHE };
const GNU_TIME = "/usr/bin/time";

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function execute({ name, line, output }, before = []) {
  const [command, ...args] = [...before, ...line];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { env: ENV, encoding: "utf8" });
  const time = performance.now() - start;
  if (status !== 0 || !stdout.includes(output))
    throw new Error(`${name} (${line.join(" ")}) did not do its work:\n${stdout}${stderr}`);
  return { time, stderr };
}

/** Peak resident memory in KiB, where GNU time is there to tell it. */
function memoryOf(program) {
  if (process.platform !== "linux" || !existsSync(GNU_TIME)) return NaN;
  return median(
    [0, 1, 2].map(() => Number(execute(program, [GNU_TIME, "-f", "%M"]).stderr.trimEnd().split("\n").at(-1))),
  );
}

/**
 * Each program is a `line` to run and the `output` to expect. Adds its `time` and `memory`, as ratios to the baseline. Each run is paired with a run of the baseline
 * just before or after it, so that a change in the machine's speed falls on both.
 */
export function measure([baseline, ...programs], rounds) {
  const ratios = programs.map(() => []);
  const times = [];
  // Round 0 fills the file cache.
  for (let round = 0; round <= rounds; round++) {
    programs.forEach((program, index) => {
      // A program that is several times slower needs no fine figure.
      if (round > 6 && median(ratios[index]) > 2.2) return;
      const pair =
        round % 2
          ? [baseline, program].map((each) => execute(each))
          : [program, baseline].map((each) => execute(each)).reverse();
      if (round) ratios[index].push(pair[1].time / pair[0].time);
      times.push(pair[0].time);
    });
  }
  const memory = memoryOf(baseline);
  return {
    baseline: { time: median(times), memory },
    results: programs.map((program, index) => ({
      ...program,
      time: median(ratios[index]),
      memory: memoryOf(program) / memory,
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
