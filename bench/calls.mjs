// Whether a build slows down the code that it links: a loop that calls a small function from another module.
import { join } from "node:path";
import { measure, table } from "./measure.mjs";
import { taglineBuild, write } from "./project.mjs";

const FILES = {
  "package.json": '{ "type": "module" }',
  "colour.js": "export const brightness = (red, green, blue) => (red * 77 + green * 150 + blue * 29) >> 8;",
  "screen.js": "export const brightness = () => Number(process.env.BRIGHTNESS ?? 9);",
  "sum.js": `import { Command } from "tagline";
import { brightness as screen } from "./screen.js";
import { brightness } from "./colour.js";
export default class Sum extends Command {
  execute() {
    let sum = screen();
    for (let pixel = 0; pixel < 2e8; pixel++) sum = (sum + brightness(pixel & 255, (pixel >> 8) & 255, 9)) % 1000;
    this.ctx.stdout.write(\`sum \${sum}\\n\`);
  }
}`,
  // The other commands put each `brightness` in a shared chunk of its own, which is the slowest way to reach it.
  "dim.js": `import { Command } from "tagline";
import { brightness } from "./screen.js";
export default class Dim extends Command { execute() { this.ctx.stdout.write(\`\${brightness()}\\n\`); } }`,
  "grey.js": `import { Command } from "tagline";
import { brightness } from "./colour.js";
export default class Grey extends Command { execute() { this.ctx.stdout.write(\`\${brightness(1, 2, 3)}\\n\`); } }`,
  "main.js": `import { Command, run, subcommand } from "tagline";
class Pixels extends Command {
  sum = subcommand(() => import("./sum.js"));
  dim = subcommand(() => import("./dim.js"));
  grey = subcommand(() => import("./grey.js"));
}
await run(Pixels, { name: "pixels" });`,
};

export async function benchCalls(rounds) {
  const folder = write("calls", FILES);
  await taglineBuild(folder, "main.js", "split", ["--split"]);
  const program = (name, file) => ({ name, line: [process.execPath, join(folder, file), "sum"], output: "sum " });
  const programs = [program("the source", "main.js"), program("`--split`", "split/pixels")];
  const { baseline, results } = measure(programs, Math.ceil(rounds / 4));
  return table([
    [`The source: ${baseline.time.toFixed(0)} ms`, "CPU time ÷ the source's"],
    ...results.map(({ name, time }) => [name, time]),
  ]);
}
