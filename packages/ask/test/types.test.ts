import { join } from "node:path";
import ts from "typescript";
import { project } from "#support/processes";

const cwd = project({
  "main.ts": `
    import { Command, Group, Option, option, Plugin, Positional } from "tagline";
    import { ask } from "tagline/ask";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const exactly = <Wanted>() => <Got>(_value: Got, ..._proof: Same<Got, Wanted> extends true ? [] : [never]) => {};
    class Database { @Option({ type: "string" }) host?: string; }
    export class Account extends Plugin {
      @Option({ type: "string" }) user?: string;
      async mayPrompt() { exactly<string>()(await ask(this, "user")); return true; }
    }
    export class Tool extends Command {
      @Option({ type: "string" }) repo?: string;
      @Positional({ type: ["integer"] }) ids: number[] = [];
      @Group(Database) db!: Database;
      mode = option({ choices: ["dev", "prod"] });
      port = option({ type: "uint16" });
      async execute() {
        exactly<string>()(await ask(this, "repo", { choices: async () => ["a", { value: "b", description: "B" }] }));
        exactly<number[]>()(await ask(this, "ids", { choices: [1, 2] }));
        exactly<string>()(await ask(this, "db.host"));
        exactly<"dev" | "prod">()(await ask(this, "mode"));
        exactly<number>()(await ask(this, "port"));
        // @ts-expect-error
        exactly<string | undefined>()(await ask(this, "repo"));
        // @ts-expect-error
        await ask(this, "rpeo");
        // @ts-expect-error
        await ask(this, "port", { choices: [true] });
      }
    }`,
});

test("ask returns the field's type without undefined, and refuses a name that is not a field", () => {
  const program = ts.createProgram([join(cwd, "main.ts")], {
    strict: true,
    experimentalDecorators: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    skipLibCheck: true,
  });
  const errors = ts.getPreEmitDiagnostics(program, program.getSourceFile(join(cwd, "main.ts")));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});
