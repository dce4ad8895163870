// How long the workload takes to build from its TypeScript.
import { median, table } from "./measure.mjs";
import { taglineBuild, tsc } from "./project.mjs";
import { writeWorkload } from "./workload.mjs";

export async function benchBuild(rounds) {
  const [lazy, eager] = ["lazy", "eager"].map(writeWorkload);
  const build = (folder) => taglineBuild(folder, "src/main.ts", "split", ["--split"]);
  const columns = { "`tsc` alone": [], "`--split`, lazy": [], "`--split`, eager": [] };
  const [alone, ofLazy, ofEager] = Object.values(columns);
  // They take turns, so that a change in the machine's speed falls on all.
  for (let round = 0; round < Math.ceil(rounds / 12); round++) {
    alone.push(await tsc(lazy));
    ofLazy.push(await build(lazy));
    ofEager.push(await build(eager));
  }
  const seconds = (kind) => Object.values(columns).map((runs) => median(runs.map((run) => run[kind])).toFixed(1));
  return table([
    ["Seconds", ...Object.keys(columns)],
    ["On the clock", ...seconds("clock")],
    ["CPU time", ...seconds("cpu")],
  ]);
}
