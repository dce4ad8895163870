// A plugin's options may be needed by several hooks for one line, and are converted once.
import { Command, CommandError, Option, Plugin, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

function program(hooks = {}) {
  const checks: string[] = [];
  class Probe extends Plugin {
    @Option({ validate: (value: string, root: Command) => void checks.push(`${value} ${(root as Tool).zone}`) })
    profile = "";
  }
  Object.assign(Probe.prototype, hooks);
  class Fail extends Command {
    @Option({ type: "integer" }) count?: number;
    execute() {
      throw new CommandError("no");
    }
  }
  class Tool extends Command {
    @Option() zone = "default";
    @Subcommand(Fail) fail?: Fail;
  }
  const run = (line: string) => invoke(Tool, line.split(" "), { settings: { plugins: [Probe] } });
  return { checks, run };
}

const ALL_HOOKS = { lookup() {}, fallback() {}, onError() {}, printError() {}, help: (text) => text };

test.each([
  ["a command that fails", "--profile work fail"],
  ["a mistake after the option", "--profile work fail --count x"],
  ["an unknown command", "--profile work nothing"],
  ["help", "--profile work --help"],
])("once, for %s", async (_, line) => {
  const { checks, run } = program(ALL_HOOKS);
  await run(line);
  expect(checks).toHaveLength(1);
});

test("a validator sees the root's values", async () => {
  const { checks, run } = program({ onError() {} });
  await run("--profile work --zone eu fail");
  expect(checks).toEqual(["work eu"]);
});

test("fallback, and an error that it throws, see only the options before the unknown command", async () => {
  const seen: string[] = [];
  const { run } = program({
    fallback() {
      seen.push(this.profile);
      throw new CommandError("no");
    },
    onError() {
      seen.push(this.profile);
    },
  });
  await run("--profile work other --profile theirs");
  expect(seen).toEqual(["work", "work"]);
});
