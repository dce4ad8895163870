// Runs the finder of a static script, for a program named demo, without a terminal.
import { CLEAN_ENV, exec, scratch } from "#support/processes";
import { fishWord } from "../src/shells/fish.js";
import { shWord } from "../src/shells/shell.js";

const ID = "__tagline_demo";

// Each driver replaces the call to the program with a note of it, and prints the rows for each line.
const sh = (argvs) => `
  ${ID}_ask() { rows=(ASK); }
  try() { local word=$1 rows args; shift; args=(demo "$@"); ${ID}_find; printf '%s\\n' "\${rows[@]-}" END; }
  ${argvs.map((argv) => `try ${[argv.at(-1), ...argv.slice(0, -1)].map(shWord).join(" ")}`).join("\n")}`;
const DRIVERS = {
  bash: { flags: ["--norc", "-u"], before: "", drive: sh },
  zsh: { flags: ["-f"], before: "compdef() { }", drive: sh },
  fish: {
    flags: ["--no-config"],
    before: "",
    drive: (argvs) => `
      function ${ID}_ask -S; set rows ASK; end
      function try; set -l word $argv[-1]; set -l args demo $argv; set -e args[-1]; set -l rows; ${ID}_find; printf '%s\\n' $rows END; end
      ${argvs.map((argv) => `try ${argv.map(fishWord).join(" ")}`).join("\n")}`,
  },
};

/** The rows for each line, or just `ASK` where the script would call the program. */
export function findStatically(shell, script, argvs, { cwd, env = {} }) {
  const { flags, before, drive } = DRIVERS[shell];
  const folder = scratch({ script: [before, script, drive(argvs)].join("\n") });
  const own = { ...CLEAN_ENV, HOME: folder, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder, ...env };
  const { stdout, stderr, signal } = exec(shell, [...flags, `${folder}/script`], { cwd, env: own });
  expect({ stderr, signal }).toEqual({ stderr: "", signal: null });
  return stdout.split(/^END\n/m).map((reply) => reply.split("\n").filter(Boolean));
}
