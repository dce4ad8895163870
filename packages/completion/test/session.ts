// The test program, installed in a scratch home, and interactive shells that have its script.
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { staticScripts } from "@tagline/completion";
import { createGrammar } from "@tagline/runtime";
import { CLEAN_ENV, project, scratch } from "#support/processes";
import { terminal, until } from "#support/terminal";
import { ordinaryScript } from "../src/shells/table.js";
import { Tool } from "./tool.js";

const FILES = [
  "my file.txt",
  "$(touch pwned)",
  "some dir/inner file",
  "pack/app.toml",
  "pack/app.json",
  "only/file",
  "only/sub/x",
];

// It notes each start. Starting Node is most of what these tests cost, so a plain run only records what arrived, and a
// request that the program has answered before gets that reply again. A troublesome completer always runs.
const LAUNCHER = `#!/bin/sh
main="\${0%/*}/../main.cjs"
case $1 in
  --tagline-complete) echo >>"$ASKED" ;;
  *) line=; for word; do line="$line$word\t"; done; printf '%s\\n' "$line" >>"$RECEIVED"; exit ;;
esac
case "$* $TAGLINE_COMPLETION_WORDS" in *--trouble*) exec node "$main" "$@" ;; esac
reply="$REPLIES/$(printf '%s\\n' "$PWD" "$TAGLINE_COMPLETION_PROTOCOL" "$TAGLINE_COMPLETION_WORDS" "$@" | cksum)"
[ -f "$reply" ] || { node "$main" "$@" >"$reply.$$" && mv "$reply.$$" "$reply"; }
exec cat "$reply"
`;

function install() {
  const root = project({ "bin/tool": LAUNCHER });
  chmodSync(join(root, "bin/tool"), 0o755);
  buildSync({
    stdin: {
      contents: `import { run } from "tagline"; import { Tool } from "./tool.ts"; run(Tool, { name: "tool" });`,
      resolveDir: __dirname,
    },
    outfile: join(root, "main.cjs"),
    bundle: true,
    platform: "node",
    external: ["tagline"],
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
  });
  const home = scratch({ "home dir/at home": "", "scripts/run.sh": "", received: "", asked: "" });
  const env = {
    ...CLEAN_ENV,
    PATH: `${root}/bin:${CLEAN_ENV.PATH}`,
    HOME: home,
    RECEIVED: join(home, "received"),
    ASKED: join(home, "asked"),
    REPLIES: scratch(),
  };
  const cwd = scratch(Object.fromEntries(FILES.map((file) => [file, ""])));
  return { bin: join(root, "bin/tool"), home, cwd, env };
}

let installed;

/** The one installation that a test file's sessions share. */
export function installTool(): ReturnType<typeof install> {
  installed ??= install();
  return installed;
}

const lines = (file) => readFileSync(file, "utf8").split("\n").slice(0, -1);

/** Starts a shell after `setup`, in which SCRIPT stands for the script's path. */
export async function startShell(shell, setup, kind) {
  const tool = installTool();
  const { home, cwd, env } = tool;
  const folder = scratch({ ".local/share/fish/generated_completions/none": "" });
  const script = join(folder, { nushell: "tool.nu", xonsh: "tool.xsh", powershell: "tool.ps1" }[shell] ?? "_tool");
  const text =
    kind === "static"
      ? (await staticScripts(createGrammar(Tool, { name: "tool" })))[shell]
      : ordinaryScript("tool", shell);
  writeFileSync(script, text);
  const rc = join(
    shell === "tcsh" ? home : folder,
    { tcsh: ".tcshrc", xonsh: "rc.xsh", powershell: "rc.ps1" }[shell] ?? ".zshrc",
  );
  const prompt = {
    bash: "PS1='ready> '",
    zsh: "PS1='ready> '; bindkey -e",
    fish: "function fish_prompt; echo 'ready> '; end; set fish_greeting; set fish_autosuggestion_enabled 0",
    // Without colour, nushell shows no hint from its history.
    nushell:
      "$env.config.use_ansi_coloring = false; $env.PROMPT_COMMAND = 'ready'; $env.PROMPT_COMMAND_RIGHT = ''; $env.config.show_banner = false",
    elvish: "set edit:prompt = { put 'ready> ' }; set edit:rprompt = { }",
    xonsh: "$PROMPT = 'ready> '; $AUTO_SUGGEST = $COMPLETIONS_CONFIRM = False; $XONSH_HISTORY_BACKEND = 'dummy'",
    tcsh: "set prompt = 'ready> '; set autolist",
    powershell: "function prompt { 'ready> ' }; Set-PSReadLineOption -PredictionSource None",
  }[shell];
  writeFileSync(rc, `${setup.replaceAll("SCRIPT", script)}\n${prompt}\n`);
  const argv = {
    bash: ["bash", "--rcfile", rc],
    zsh: ["zsh", "-d"],
    fish: ["fish", "-C", `source ${rc}`],
    nushell: ["nu", "--config", rc, "--no-history"],
    // Started without a daemon, which would outlive the test.
    elvish: ["elvish", "-rc", rc, "-sock", "/dev/null/none", "-db", "/dev/null/none"],
    xonsh: ["xonsh", "--rc", rc],
    tcsh: ["tcsh"],
    powershell: ["pwsh", "-NoLogo", "-NoExit", "-Command", `. ${rc}`],
  }[shell];
  const own = {
    ZDOTDIR: folder,
    ...(shell === "fish" && { XDG_DATA_HOME: join(folder, ".local/share") }),
    ...(shell === "powershell" && { POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" }),
  };
  const term = terminal(argv, { cwd, env: { ...env, ...own, TAGLINE_COMPLETION_TIMEOUT: "1s" } });
  await term.see("ready>");
  return {
    ...tool,
    term,
    home,
    /** How many times the program has been started for a TAB. */
    asked: () => lines(env.ASKED).length,
    /** Types keys and Enter, and returns the words that the program received. */
    async enter(keys) {
      const before = lines(env.RECEIVED).length;
      term.type(`${keys}\r`);
      try {
        await until(() => lines(env.RECEIVED).length > before, term.screen);
        return lines(env.RECEIVED)[before].split("\t").slice(0, -1);
      } catch (error) {
        term.type("\x03");
        throw error;
      }
    },
  };
}
