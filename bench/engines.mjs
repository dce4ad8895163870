// The workload as one executable, with each engine inside, against citty under Bun and cobra in Go.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { table } from "./measure.mjs";
import { BENCH, CACHE, fromConda, inPairs, ROOT, taglineBuild, timed } from "./project.mjs";
import { compiledWorkload, LINES, measureLines, writeWorkload } from "./workload.mjs";

/** Where Debian's golang-github-spf13-cobra-dev puts cobra. */
const GOPATH = "/usr/share/gocode";

/** Linux starts a file that was just written up to a quarter sooner than one that it has read from disk, as a user's is. */
function dropFromMemory(file) {
  spawnSync("sync", [file]);
  spawnSync("dd", [`if=${file}`, "iflag=nocache", "count=0"]);
}

export async function benchEngines(rounds) {
  process.env.PATH += delimiter + join(ROOT, ".ci/tools/node_modules/.bin");
  const [lazy, eager] = await Promise.all(["lazy", "eager"].map(compiledWorkload));
  const jobs = [];
  const files = {};
  const notes = [];
  function add(name, file, job) {
    files[name] = file;
    jobs.push(job);
  }
  function addBuild(name, folder, flags) {
    const out = join(folder, `engine-${jobs.length}`);
    add(name, join(out, "forge"), () => taglineBuild(folder, "out/main.js", out, ["--standalone", ...flags]));
  }

  addBuild("Node, lazy", lazy, ["--split"]);
  if (spawnSync("bun", ["--version"]).status === 0) {
    addBuild("Bun, lazy", lazy, ["--engine=bun"]);
    addBuild("Bun, eager", eager, ["--engine=bun"]);
    addBuild("Bun, `--aot`, lazy", lazy, ["--engine=bun", "--aot"]);
    addBuild("Bun, `--aot`, eager", eager, ["--engine=bun", "--aot"]);
    const citty = writeWorkload("citty");
    const line = "bun build --compile --aot --splitting --format=esm --minify src/main.ts --outfile=forge".split(" ");
    add("citty, Bun, `--aot`", join(citty, "forge"), () => timed(citty, line));
  } else notes.push("Bun's rows need `bun` on PATH.");

  const go = existsSync(join(GOPATH, "src/github.com/spf13/cobra")) && fromConda("go", "go-nocgo>=1.22", "go");
  if (go) {
    const env = { ...process.env, GOPATH, GO111MODULE: "off", CGO_ENABLED: "0" };
    const file = join(CACHE, "cobra");
    add("cobra, in Go, with no library", file, () => timed(BENCH, [go, "build", "-o", file, "cobra.go"], env));
  } else notes.push("cobra's row needs `.ci/debian golang-github-spf13-cobra-dev`, and micromamba for Go.");

  await inPairs(jobs);
  Object.values(files).forEach(dropFromMemory);
  const starts = Object.entries(files).map(([name, file]) => [name, { start: [file] }]);
  const { bare, rows } = measureLines(process.execPath, Object.fromEntries(starts), rounds);
  const sized = rows.map((row) => [...row, (statSync(files[row[0]]).size / 1e6).toFixed(0)]);
  return [table([[`Bare Node: ${bare}`, ...Object.keys(LINES), "MB"], ...sized]), ...notes].join("\n\n");
}
