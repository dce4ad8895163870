// How long a TAB takes with the static scripts and with the ordinary ones. Run `npm run build` first.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { median } from "./measure.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SIZES = [10, 1000];
const ROUNDS = 3;
/** TABs in a round. More of the quick ones, so that the clock's own cost does not count. */
const PRESSES = { ordinary: 2, static: 20 };

/** Commands with three options and a slot each. */
const programOf = (size) => `
  const { Command, Option, Positional, Subcommand } = require("tagline");
  class Root extends Command {}
  for (let index = 0; index < ${size}; index++) {
    class Child extends Command { execute() {} }
    Option({ type: "boolean", short: "v", description: "Say more" })(Child.prototype, "verbose");
    Option({ type: "uint16", description: "Port of " + index })(Child.prototype, "port");
    Option({ choices: ["json", "text"], description: "Format" })(Child.prototype, "format");
    Positional({ type: "string" })(Child.prototype, "target");
    Subcommand(Child, { name: "cmd" + index + "-run", description: "Command " + index })(Root.prototype, "c" + index);
  }`;

const casesOf = (size) => [
  { what: "command", line: `tool cmd${size - 3}-`, word: `cmd${size - 3}-run` },
  { what: "option", line: `tool cmd${size - 3}-run --fo`, word: "--format" },
  { what: "choice", line: `tool cmd${size - 3}-run --format j`, word: "json" },
];

// Each driver loads $SCRIPT, completes $LINE $PRESSES times, and writes the start, the end and the result to $OUT.
const DRIVERS = {
  bash: {
    flags: ["--norc"],
    text: `source "$SCRIPT"
      COMP_LINE=$LINE COMP_POINT=\${#LINE} COMP_TYPE=9
      press() { __tagline_tool tool "\${LINE##* }"; }
      press; start=$EPOCHREALTIME
      for ((i = 0; i < PRESSES; i++)); do press; done
      echo "$start $EPOCHREALTIME \${COMPREPLY[*]}" >"$OUT"`,
  },
  // zsh completes only inside its line editor, so this one takes a terminal, and includes zsh's completion system.
  zsh: {
    flags: ["-f"],
    text: `zmodload zsh/zpty
      print -r -- 'zmodload zsh/datetime; autoload -Uz compinit; compinit -u; source $SCRIPT
        press() { BUFFER=$LINE; CURSOR=$#BUFFER; zle complete-word }
        zle-line-init() {
          press; local start=$EPOCHREALTIME
          repeat $PRESSES press
          print -r -- $start $EPOCHREALTIME $BUFFER >$OUT
          BUFFER=exit; zle accept-line
        }
        zle -N zle-line-init' >$HOME/.zshrc
      zpty inner zsh -d -i
      while zpty -r inner ignored; do :; done`,
  },
  fish: {
    flags: ["--no-config"],
    text: `source $SCRIPT
      set result (complete -C $LINE); set presses (seq $PRESSES); set start (date +%s.%N)
      for i in $presses; complete -C $LINE >/dev/null; end
      echo $start (date +%s.%N) $result >$OUT`,
  },
};

/** Writes the program and its scripts into a folder. */
async function prepare(folder, size, env) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/tagline"));
  const entry = `#!/usr/bin/env node\n${programOf(size)}\nrequire("tagline").run(Root, { name: "tool" });`;
  writeFileSync(join(folder, "tool"), entry, { mode: 0o755 });
  const compiler = join(folder, "compiler.cjs");
  await build({
    stdin: {
      contents: `${programOf(size)}
        const { createGrammar } = require("@tagline/runtime");
        module.exports = async (shell) => (await require("@tagline/completion").staticScripts(createGrammar(Root, { name: "tool" })))[shell];`,
      resolveDir: ROOT,
    },
    alias: { tagline: join(ROOT, "packages/runtime/src/public.ts") },
    tsconfig: join(ROOT, "tsconfig.base.json"),
    outfile: compiler,
    bundle: true,
    platform: "node",
    logLevel: "error",
  });
  for (const shell of Object.keys(DRIVERS)) {
    writeFileSync(join(folder, `static.${shell}`), await createRequire(import.meta.url)(compiler)(shell));
    writeFileSync(join(folder, `ordinary.${shell}`), spawnSync("tool", ["--completion", shell], { env }).stdout);
    writeFileSync(join(folder, `driver.${shell}`), DRIVERS[shell].text);
  }
}

/** Milliseconds for one TAB. */
function measure(folder, env, shell, kind, { line, word }) {
  const OUT = join(folder, "out");
  writeFileSync(OUT, "");
  const { stderr, error } = spawnSync(shell, [...DRIVERS[shell].flags, join(folder, `driver.${shell}`)], {
    env: { ...env, OUT, LINE: line, PRESSES: PRESSES[kind], SCRIPT: join(folder, `${kind}.${shell}`) },
    timeout: 60_000,
  });
  if (error) throw error;
  const [start, end, ...result] = readFileSync(OUT, "utf8").split(/\s+/);
  if (!result.includes(word)) throw new Error(`the ${kind} ${shell} script did not complete "${line}"\n${stderr}`);
  return ((end - start) * 1000) / PRESSES[kind];
}

/** Measures both kinds of script in turn, and returns a Markdown table of the medians. */
export async function benchTab() {
  const top = mkdtempSync(join(tmpdir(), "tagline-tab-"));
  const rows = ["| Shell | Commands | TAB on | Ordinary | Static | Times faster |", "|---|--:|---|--:|--:|--:|"];
  try {
    for (const size of SIZES) {
      const folder = join(top, String(size));
      // Variables such as NODE_EXTRA_CA_CERTS slow Node's start, which would flatter the ratio.
      const PATH = [folder, dirname(process.execPath), process.env.PATH].join(delimiter);
      const env = { PATH, HOME: folder, LANG: "C.UTF-8", TERM: "xterm" };
      await prepare(folder, size, env);
      for (const shell of Object.keys(DRIVERS)) {
        for (const each of casesOf(size)) {
          const rounds = Array.from({ length: ROUNDS }, () =>
            ["ordinary", "static"].map((kind) => measure(folder, env, shell, kind, each)),
          );
          const [slow, quick] = [0, 1].map((kind) => median(rounds.map((round) => round[kind])));
          const figures = [`${slow.toFixed(0)} ms`, `${quick.toFixed(1)} ms`, (slow / quick).toFixed(0)];
          rows.push(`| ${[shell, size.toLocaleString("en"), each.what, ...figures].join(" | ")} |`);
        }
      }
    }
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
  return rows.join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(await benchTab());
