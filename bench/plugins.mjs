// What plugins cost a plain command of the workload: having the means for them, and using the four that are shipped.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { measure, table } from "./measure.mjs";
import { CACHE, ROOT, taglineBuild, tsc, write } from "./project.mjs";
import { baseline, LINES, writeWorkload } from "./workload.mjs";

/** The commit of version 0.1.0, which had no plugins. */
const RELEASED = "235848f";

/** Builds the released version, which comes from git, and gives its folder. */
function buildReleased() {
  const source = join(CACHE, "released-source");
  mkdirSync(source);
  execFileSync("tar", ["-x", "-C", source], {
    input: execFileSync("git", ["archive", RELEASED], { cwd: ROOT, maxBuffer: 2 ** 28 }),
  });
  for (const place of ["", ...readdirSync(join(source, "packages")).map((name) => `packages/${name}`)]) {
    if (existsSync(join(ROOT, place, "node_modules")))
      symlinkSync(join(ROOT, place, "node_modules"), join(source, place, "node_modules"));
  }
  execFileSync(process.execPath, ["scripts/build.mjs", "--no-types"], { cwd: source });
  return source;
}

/** A copy of the compiled program beside a package. Each version gets one, since Node is slower to find a package further up. */
function beside(name, program, tagline) {
  const folder = write(name, { "package.json": '{ "type": "module" }' });
  for (const part of ["package.json", "dist"])
    cpSync(join(tagline, part), join(folder, "node_modules/tagline", part), { recursive: true });
  cpSync(join(program, "out"), join(folder, "out"), { recursive: true });
  return join(folder, "out");
}

export function benchPlugins(rounds) {
  const folder = writeWorkload("lazy");
  if (!existsSync(join(folder, "out"))) tsc(folder);
  const [released, current] = [beside("released", folder, buildReleased()), beside("current", folder, ROOT)];
  const forms = (entry) => {
    taglineBuild(process.execPath, folder, `src/${entry}.ts`, `with-${entry}`, "--split");
    return [join(current, `${entry}.js`), join(folder, `with-${entry}/forge`)];
  };
  const rows = {
    "version 0.1.0": [join(released, "main.js")],
    "no plugins": forms("main"),
    "`config: true`": forms("config"),
    "`config: true` and the four plugins": forms("plugins"),
  };
  const { argv, output } = LINES["A plain command"];
  const programs = Object.entries(rows).flatMap(([name, files]) =>
    files.map((file) => ({ name, line: [process.execPath, file, ...argv], output })),
  );
  // The differences are small, so they get more rounds.
  const { results } = measure([baseline(process.execPath), ...programs], rounds * 2);
  const cells = (name) => [0, 1].map((at) => results.filter((each) => each.name === name)[at]?.time ?? "");
  return table([
    ["Time ÷ bare Node", "Not built", "`--split`"],
    ...Object.keys(rows).map((name) => [name, ...cells(name)]),
  ]);
}
