import { measure } from "./measure.mjs";
import { installTagline, prepare } from "./prepare.mjs";

const COUNTS = [10, 1000];
const COLUMNS = COUNTS.flatMap((count) => ["installed", "bundled"].map((form) => ({ count, form })));

function table(title, results, key) {
  const cell = (name, { count, form }) =>
    results.find((each) => each.name === name && each.count === count && each.form === form)?.[key].toFixed(2) ?? "";
  const rows = [
    [title, ...COLUMNS.map(({ count, form }) => `${count.toLocaleString("en")}, ${form}`)],
    ["---", ...COLUMNS.map(() => "--:")],
    ...[...new Set(results.map(({ name }) => name))].map((name) => [
      name,
      ...COLUMNS.map((column) => cell(name, column)),
    ]),
  ];
  return rows.map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** The start-up time and memory of every program, as Markdown. */
export async function benchStartup(rounds, peers) {
  installTagline();
  const runs = [];
  for (const count of COUNTS) runs.push(measure(await prepare(count, peers), rounds));
  const results = runs.flatMap((run) => run.results);
  const { time, memory } = runs[0].baseline;
  return [
    `Bare Node: ${time.toFixed(0)} ms, ${(memory / 1024).toFixed(0)} MiB. Median of ${rounds} pairs.`,
    table("Time ÷ bare Node", results, "time"),
    table("Peak memory ÷ bare Node", results, "memory"),
  ].join("\n\n");
}
