// How long the workload takes to build from its TypeScript.
import { table } from "./measure.mjs";
import { taglineBuild, tsc } from "./project.mjs";
import { writeWorkload } from "./workload.mjs";

export async function benchBuild() {
  const [lazy, eager] = ["lazy", "eager"].map(writeWorkload);
  const seconds = [await tsc(lazy)];
  for (const folder of [lazy, eager]) seconds.push(await taglineBuild(folder, "src/main.ts", "split", ["--split"]));
  return table([
    ["Seconds", "`tsc` alone", "`--split`, lazy", "`--split`, eager"],
    ["On the clock", ...seconds.map(({ clock }) => clock.toFixed(1))],
    ["CPU time", ...seconds.map(({ cpu }) => cpu.toFixed(1))],
  ]);
}
