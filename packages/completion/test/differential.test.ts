import { staticScript } from "@tagline/completion";
import { CLEAN_ENV, describeWith, exec, scratch } from "#support/processes";
import { rowOf } from "../src/protocol.js";
import { fishWord } from "../src/shells/fish.js";
import { shWord } from "../src/shells/shell.js";
import { FILES, samples } from "./programs.js";

const SEED = Number(process.env.SEED ?? 1);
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

for (const [shell, { flags, before, drive }] of Object.entries(DRIVERS)) {
  describeWith(shell)(shell, () => {
    test("a static script finds what the engine finds, or asks", async () => {
      const cwd = scratch(FILES);
      const env = {
        ...CLEAN_ENV,
        HOME: scratch(FILES),
        XDG_CONFIG_HOME: scratch(),
        XDG_DATA_HOME: scratch(),
        FILLED: "red",
      };
      // fish shows only values and descriptions, and drops repeats by itself.
      const comparable = (rows) =>
        (shell === "fish" ? [...new Set(rows.map((row) => row.split("\t")[0]))] : rows).toSorted();
      let answered = 0;
      for (const { spec, grammar, offers, argvs } of await samples(SEED, 30, 80)) {
        const script = [before, await staticScript(grammar, shell as never), drive(argvs)].join("\n");
        const { stdout, stderr, signal } = exec(shell, [...flags, `${scratch({ script })}/script`], { cwd, env });
        expect({ stderr, signal }).toEqual({ stderr: "", signal: null });
        const replies = stdout.split(/^END\n/m).map((reply) => reply.split("\n").filter(Boolean));
        for (const [index, argv] of argvs.entries()) {
          if (replies[index][0] === "ASK") continue;
          const rows = (await offers(argv, { cwd, env }, true)).map(rowOf);
          const context = { argv, settings: grammar.settings, spec: JSON.stringify(spec) };
          expect({ ...context, rows: comparable(replies[index]) }).toEqual({ ...context, rows: comparable(rows) });
          if (rows.length) answered++;
        }
      }
      expect(answered).toBeGreaterThan(200);
    });
  });
}
