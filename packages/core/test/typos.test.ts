// Text that was pasted from a chat, or typed as another tool would take it.
import { Command, Option, Positional } from "tagline";
import { invoke } from "tagline/testing";

class Remove extends Command {
  @Option({ short: "n" }) dryRun = false;
  @Option({ short: "t" }) title = "";
  @Option({ short: "a" }) all = false;
  @Option({ short: "l" }) long = false;
  @Option() backup = true;
  @Positional({ type: ["string"] }) files: string[] = [];
  execute() {
    console.log(JSON.stringify([this.title, ...this.files]));
  }
}

class Serve extends Command {
  @Option({ short: "p", type: "uint16" }) port = 8080;
  @Option() start = true;
  execute() {}
}

test.each([
  ["—dry-run a", ["", "—dry-run", "a"], "write --dry-run"],
  ["–-title=x", ["", "–-title=x"], "write --title"],
  ["−n", ["", "−n"], "write -n"],
  ["-title x", ["itle", "x"], "write --title"],
  ["--title “Main office”", ["“Main", "office”"], "curly quotes"],
  ["--title=‘Main office’", ["‘Main", "office’"], "curly quotes"],
  ["—dry-rn", ["", "—dry-rn"], "write --dry-rn"],
  ["\u2011\u2011dry\u2011run", ["", "\u2011\u2011dry\u2011run"], "write --dry-run"],
  ["\u200b--dry-run", ["", "\u200b--dry-run"], "--dry-run has an invisible character"],
  ["a\u00a0--dry-run", ["", "a\u00a0--dry-run"], "--dry-run has an invisible character"],
  ["–t80", ["", "–t80"], "write -t"],
  ["--title “Bob’s day”", ["“Bob’s", "day”"], "curly quotes"],
  ["--title ”Main office”,", ["”Main", "office”,"], "curly quotes"],
  ["-t„Main office“", ["„Main", "office“"], "curly quotes"],
  ["--backup false", ["", "false"], "--backup=false"],
])("%s keeps its values, with a warning", async (line, values, warning) => {
  const { exitCode, stdout, stderr } = await invoke(Remove, line.split(" "));
  expect([exitCode, JSON.parse(stdout)]).toEqual([0, values]);
  expect(stderr).toMatch(new RegExp(`^warning: .*${warning}.*\n$`));
});

test.each(["-- —dry-run", "--title —yes", "— —1", "--all false", "-all", "--title “whole” it’s", "-tvalue"])(
  "%s draws no warning",
  async (line) => {
    expect(await invoke(Remove, line.split(" "))).toMatchObject({ exitCode: 0, stderr: "" });
  },
);

test.each([
  ["-port 80", "write --port"],
  ["—port 80", "write --port"],
  ["--start false", "--start=false"],
])("the error for %s has the fix", async (line, fix) => {
  expect((await invoke(Serve, line.split(" "))).error).toMatchObject({ hint: expect.stringContaining(fix) });
});

test.each(["\u200b", "\u00a0", "\ufeff"])("an error shows the invisible character %j", async (character) => {
  const code = character.charCodeAt(0).toString(16).padStart(4, "0");
  expect((await invoke(Serve, ["--port", `80${character}`])).error!.message).toContain(`"80\\u${code}"`);
});
