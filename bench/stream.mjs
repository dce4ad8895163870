// Streams rows into a pipe through `show`, beside plain loops that do the same with JSON.stringify.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { median, table } from "./measure.mjs";

const text = { type: "string" };
// Each writer runs in a process of its own, which is this file with these options.
const { values } = parseArgs({ options: { rows: text, writer: text }, strict: false });

async function* issues() {
  for (let id = 0; id < Number(values.rows); id++) {
    const title = `Crash when the name of file ${id} holds a comma, or a space`;
    yield { id, title, author: `user${id % 977}`, open: id % 3 > 0, score: id / 8, labels: ["bug", "parser"] };
  }
}

async function plainLoop(batchSize) {
  let batch = "";
  for await (const row of issues()) {
    if ((batch += `${JSON.stringify(row)}\n`).length < batchSize) continue;
    if (!process.stdout.write(batch)) await once(process.stdout, "drain");
    batch = "";
  }
  process.stdout.write(batch);
}

async function shown(format) {
  const { Command, run } = await import("../dist/index.entry.mjs");
  const { formats, show } = await import("../dist/output.entry.mjs");
  class List extends Command {
    execute() {
      return show(this.ctx, issues());
    }
  }
  process.argv.splice(2, Infinity, "--format", format);
  await run(List, { plugins: [formats()] });
}

const WRITERS = {
  "plain loop": () => plainLoop(0),
  "plain loop, 16 KiB a write": () => plainLoop(16_384),
  "show, jsonl": () => shown("jsonl"),
  "show, json": () => shown("json"),
  "show, yaml": () => shown("yaml"),
  "show, csv": () => shown("csv"),
};

/** Runs a writer in a process of its own. A slow reader rests for 5 ms after each chunk of 64 KiB. */
async function sample(writer, rows, isSlow = false) {
  const args = [fileURLToPath(import.meta.url), "--writer", writer, "--rows", rows];
  const start = performance.now();
  const child = spawn(process.execPath, args, { env: {}, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  let [report, tail] = ["", Buffer.alloc(0)];
  child.stderr.on("data", (chunk) => (report += chunk));
  for await (const chunk of child.stdout) {
    tail = Buffer.concat([tail, chunk.subarray(-300)]).subarray(-300);
    if (isSlow) await sleep((5 * chunk.length) / 65_536);
  }
  if ((await closed)[0] || !tail.includes(`file ${rows - 1} `)) throw new Error(`${writer} failed:\n${report}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report);
  return { time: performance.now() - start, cpu: userCPUTime + systemCPUTime, memory: Math.round(maxRSS / 1024) };
}

/** Returns a table of the medians, as ratios to the plain loop. */
export async function benchStreams(count = 200_000, rounds = 3) {
  const samples = new Map(Object.keys(WRITERS).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) for (const [name, list] of samples) list.push(await sample(name, count));
  const [base] = samples.values();
  const rows = [];
  for (const [name, list] of samples) {
    const ratio = (key) => median(list.map((each, round) => each[key] / base[round][key]));
    rows.push([name, ratio("time"), ratio("cpu"), String((await sample(name, count, true)).memory)]);
  }
  return table([["÷ the plain loop", "Time", "CPU time", "Peak MiB with a slow reader"], ...rows]);
}

if (values.writer) {
  await WRITERS[values.writer]();
  process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));
}
