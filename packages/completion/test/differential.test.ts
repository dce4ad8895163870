import { staticScripts } from "@tagline/completion";
import { describeWith, scratch } from "#support/processes";
import { formatRow } from "../src/protocol.js";
import { findStatically } from "./finders.js";
import { FILES, samples } from "./programs.js";

const SEED = Number(process.env.SEED ?? 1);

for (const shell of ["bash", "zsh", "fish"] as const) {
  describeWith(shell)(shell, () => {
    test("a static script finds what the engine finds, or asks", async () => {
      const cwd = scratch(FILES);
      const env = { HOME: scratch(FILES), FILLED: "red" };
      // fish shows only values and descriptions, and drops repeats by itself.
      const comparable = (rows) =>
        (shell === "fish" ? [...new Set(rows.map((row) => row.split("\t")[0]))] : rows).toSorted();
      let answered = 0;
      for (const { spec, grammar, offers, argvs } of await samples(SEED, 30, 80)) {
        const replies = findStatically(shell, (await staticScripts(grammar))[shell], argvs, { cwd, env });
        for (const [index, argv] of argvs.entries()) {
          if (replies[index][0] === "ASK") continue;
          const rows = (await offers(argv, { cwd, env }, true)).map(formatRow);
          const context = { argv, settings: grammar.settings, spec: JSON.stringify(spec) };
          expect({ ...context, rows: comparable(replies[index]) }).toEqual({ ...context, rows: comparable(rows) });
          if (rows.length) answered++;
        }
      }
      expect(answered).toBeGreaterThan(200);
    });
  });
}
