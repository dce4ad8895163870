import { staticScripts } from "@tagline/completion";
import { describeWith, scratch } from "#support/processes";
import { formatRow } from "../src/protocol.js";
import { findStatically } from "./finders.js";
import { FILES, samples } from "./programs.js";

const SEED = Number(process.env.SEED ?? 1);
const io = { cwd: scratch(FILES), env: { HOME: scratch(FILES), FILLED: "red" } };

// The programs, their scripts and the engine's rows are the same for every shell.
const programs: { spec; grammar; argvs; scripts; engineRows }[] = [];
beforeAll(async () => {
  for (const { spec, grammar, offers, argvs } of await samples(SEED, 30, 80)) {
    const known: string[][] = [];
    const engineRows = async (index) => (known[index] ??= (await offers(argvs[index], io, true)).map(formatRow));
    programs.push({ spec: JSON.stringify(spec), grammar, argvs, scripts: await staticScripts(grammar), engineRows });
  }
});

for (const shell of ["bash", "zsh", "fish"] as const) {
  describeWith(shell)(shell, () => {
    test("a static script finds what the engine finds, or asks", async () => {
      // fish shows only values and descriptions, and drops repeats by itself.
      const comparable = (rows) =>
        (shell === "fish" ? [...new Set(rows.map((row) => row.split("\t")[0]))] : rows).toSorted();
      let answered = 0;
      for (const { spec, grammar, argvs, scripts, engineRows } of programs) {
        const replies = findStatically(shell, scripts[shell], argvs, io);
        for (const [index, argv] of argvs.entries()) {
          if (replies[index][0] === "ASK") continue;
          const rows = await engineRows(index);
          const context = { argv, settings: grammar.settings, spec };
          expect({ ...context, rows: comparable(replies[index]) }).toEqual({ ...context, rows: comparable(rows) });
          if (rows.length) answered++;
        }
      }
      expect(answered).toBeGreaterThan(200);
    });
  });
}
