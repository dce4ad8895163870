// What a config file and the four shipped plugins cost a plain command of the workload.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { measure, table } from "./measure.mjs";
import { inPairs, taglineBuild } from "./project.mjs";
import { baseline, compiledWorkload, LINES } from "./workload.mjs";

/** Each row's entry, and the folder of its build. */
const ROWS = {
  "no plugins": ["main", "split"],
  "`config: true`": ["config", "with-config"],
  "`config: true` and the four plugins": ["plugins", "with-plugins"],
};

export async function benchPlugins(rounds) {
  const folder = await compiledWorkload("lazy");
  const unbuilt = Object.values(ROWS).filter(([, out]) => !existsSync(join(folder, out)));
  await inPairs(
    unbuilt.map(
      ([entry, out]) =>
        () =>
          taglineBuild(folder, `out/${entry}.js`, out, ["--split"]),
    ),
  );
  const { argv, output } = LINES["A plain command"];
  const programs = Object.entries(ROWS).flatMap(([name, [entry, out]]) =>
    [`out/${entry}.js`, `${out}/forge`].map((file) => ({
      name,
      line: [process.execPath, join(folder, file), ...argv],
      output,
    })),
  );
  const { results } = measure([baseline(process.execPath), ...programs], rounds);
  const cells = (name) => results.filter((each) => each.name === name).map(({ time }) => time);
  return table([
    ["Time ÷ bare Node", "Not built", "`--split`"],
    ...Object.keys(ROWS).map((name) => [name, ...cells(name)]),
  ]);
}
