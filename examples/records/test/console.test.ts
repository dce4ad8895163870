import { invoke } from "tagline/testing";
import { describeWith } from "#support/processes";
import { terminal } from "#support/terminal";
import { Records, settings } from "../src/records.js";
import { MAIN, serve } from "./server-process.js";

test("a script works through a record's menu", async () => {
  const { env, cwd } = await serve();
  const stdin = `new "Two words"\nopen $LAST\narchive\npublish\ncomment add "$TITLE, by $USER"\ncomment ls\nback\nlist`;
  const { exitCode, stdout, stderr } = await invoke(Records, ["-u", "bob", "console"], { settings, env, cwd, stdin });
  expect(stdout).toMatch(
    /^(\w{16})\n\1 is public\n#1\n#1 bob, score 0\n\| Two words, by bob\n\1 {2}public {2}bob {2}Two words\n$/,
  );
  expect([exitCode, stderr]).toEqual([
    2,
    'error: "archive" is not available now\nrecords: line 3 failed with exit code 2\n',
  ]);
});

describeWith("tmux")("on a terminal", () => {
  test("tokens and names complete, and Ctrl-C ends watch but not the console", async () => {
    const { env, cwd, ok } = await serve();
    const token = await ok("new", "Docs");
    const { type, see } = terminal([process.execPath, MAIN, "console"], { cwd, env });
    await see(/records>$/);
    type("watch --after 0\r");
    await see("create by ada");
    type("\x03");
    await see(/\^C\nrecords>$/);
    type("open \t\r");
    await see(`records> open ${token}\nrecords ${token.slice(0, 7)}>`);
    type("rename $T\t");
    await see(`$TITLE  Docs\n$TOKEN  ${token}`);
    type("I\t-v2\r");
    await see("version 2");
    expect(await ok("list")).toContain("Docs-v2");
  });
});
