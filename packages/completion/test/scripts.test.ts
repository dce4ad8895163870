import { chmodSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { staticScripts } from "@tagline/completion";
import { createGrammar } from "@tagline/runtime";
import { CLEAN_ENV, describeWith, exec, scratch } from "#support/processes";
import { declare } from "../../core/test/declare.js";
import { ordinaryScript } from "../src/shells/table.js";
import { installTool } from "./session.js";
import { Tool } from "./tool.js";

const compile = async (Root, shell, name = "tool") => (await staticScripts(createGrammar(Root, { name })))[shell];

describeWith("shellcheck")("shellcheck", () => {
  test("passes both bash scripts", async () => {
    const cwd = scratch({ ordinary: ordinaryScript("tool", "bash"), static: await compile(Tool, "bash") });
    expect(exec("shellcheck", ["-f", "gcc", "ordinary", "static"], { cwd })).toMatchObject({ status: 0, stdout: "" });
  });
});

for (const shell of ["bash", "zsh", "fish"] as const) {
  describeWith(shell)(shell, () => {
    test("a static script is the same each time, and holds no secret", async () => {
      const keys = { type: { map: "string" }, secret: true, initial: new Map([["hush-key", "hush-value"]]) };
      const spec = { options: { keys, token: { secret: true, initial: "hush" } } };
      const script = await compile(declare(spec), shell);
      expect(script).toBe(await compile(declare(spec), shell));
      expect(script).not.toContain("hush");
    });

    test.each([
      ["noise\n--tagline-complete\nword\tspace\n--tagline-complete\nnoise\n", "word\tspace"],
      ["noise\n--tagline-complete\n--tagline-complete\nnoise\n", ""],
      ["noise\n--tagline-complete\ncut short\tspace\n", ""],
      ["noise\nnoise\n", ""],
    ])("of the output %j, the rows are %j", (reply, rows) => {
      const cwd = scratch({ script: ordinaryScript("tool", shell), reply, tool: "#!/bin/sh\ncat reply\n" });
      chmodSync(join(cwd, "tool"), 0o755);
      const line =
        shell === "fish"
          ? `source script; set args ./tool; set word ''; set rows; __tagline_tool_ask; printf %s $rows`
          : `compdef() { :; }; source ./script; args=(./tool); __tagline_tool_ask; printf %s "\${rows[@]}"`;
      const env = { ...CLEAN_ENV, HOME: scratch() };
      expect(exec(shell, ["-c", line], { cwd, env })).toMatchObject({ stdout: rows, stderr: "" });
    });

    test("a program's name is only text", async () => {
      const cwd = scratch({ script: await compile(Tool, shell, "a'b\"$(touch${IFS}x)`>y`;é") });
      const before = shell === "zsh" ? "compdef() { }; " : "";
      const result = exec(shell, ["-c", `${before}source ./script; ls`], {
        cwd,
        env: { ...CLEAN_ENV, HOME: scratch() },
      });
      expect(result).toMatchObject({ stdout: "script\n", stderr: "" });
    });
  });
}

for (const [shell, load] of Object.entries({ elvish: "", xonsh: "source script.xsh", tcsh: "source script.xsh" })) {
  describeWith(shell)(shell, () => {
    test("a program's name is only text", () => {
      const script = ordinaryScript("a'b\"$(touch${IFS}x)`>y`;é!z", shell as never);
      // elvish has its editor only on a terminal, so a plain map stands in for it.
      const text = load
        ? script
        : `var completers = [&]\n${script.replace("edit:completion:arg-completer", "completers").replaceAll("edit:", "e:")}`;
      const cwd = scratch({ "script.xsh": text });
      const result = exec(shell, load ? ["-c", load] : ["script.xsh"], { cwd, env: { ...CLEAN_ENV, HOME: scratch() } });
      expect({ ...result, files: readdirSync(cwd) }).toMatchObject({ status: 0, stderr: "", files: ["script.xsh"] });
    });
  });
}

describeWith("nu")("nushell", () => {
  const tool = "#!/bin/sh\nprintf -- '--tagline-complete\\nours\\tspace\\t\\t\\t\\n--tagline-complete\\n'\n";
  const cwd = scratch({ "tool.nu": ordinaryScript("tool", "nushell"), tool });
  chmodSync(join(cwd, "tool"), 0o755);

  // From 0.116 on, nushell gives each parameter of a completer the input of its name. These calls do as it does.
  test("the completer takes its input in both forms, passes it on as another completer expects, and changes no setting", () => {
    const others = [
      "{|spans| $spans }",
      "{|spans: list<string>| $spans }",
      "{|buffer, place: record| [$buffer $place.command] }",
    ];
    const script = others.map(
      (other) => `do {
        $env.config.completions.external = { enable: false, completer: ${other} }
        source tool.nu
        let complete = $env.config.completions.external.completer
        print ([
          $env.config.completions.external.enable
          (do $complete [./tool o]).0.value
          (do $complete { command: [./tool o] } {} './tool o').0.value
          (do $complete { command: [git f] } {} 'git f')
        ] | to json --raw)
      }`,
    );
    const { stdout, stderr } = exec("nu", ["-n", "-c", script.join("\n")], { cwd, env: { ...CLEAN_ENV, HOME: cwd } });
    const forwarded = [
      ["git", "f"],
      ["git", "f"],
      ["git f", ["git", "f"]],
    ];
    expect([stdout, stderr]).toEqual([
      forwarded.map((each) => `${JSON.stringify([false, "ours ", "ours ", each])}\n`).join(""),
      "",
    ]);
  });
});

describe("the request", () => {
  const { env, cwd } = installTool();
  // Through a pipe, as a shell would run it.
  const ask = (trouble, more = {}) =>
    exec("sh", ["-c", `tool --tagline-complete --trouble ${trouble} --value '' | cat`], {
      cwd,
      env: { ...env, TAGLINE_COMPLETION_TIMEOUT: "100ms", TAGLINE_COMPLETION_DEBUG: "1", ...more },
    });

  test.each([
    ["throws", /tool: completion: Error: the completer broke\n +at /],
    ["waits", /no answer in 100 ms/],
    ["spins", /blocked past the deadline/],
    ["blocks", /blocked past the deadline/],
  ])("TAGLINE_COMPLETION_DEBUG tells of a completer that %s", (trouble, message) => {
    const { stdout, stderr } = ask(trouble);
    expect(stderr).toMatch(message);
    expect(stdout).not.toContain("\t");
  });

  test("a timeout that is no duration is told of, and ignored", () => {
    const { stdout, stderr } = ask("prints", { TAGLINE_COMPLETION_TIMEOUT: "soon" });
    expect(stderr).toContain("TAGLINE_COMPLETION_TIMEOUT is ignored: expected a duration");
    expect(stdout).toBe("\n--tagline-complete\nquiet\tspace\tVALUE\tquiet\t\n--tagline-complete\n");
  });

  test.each([
    [["pick", "PL"], "", "plain\tspace\tITEM\tplain\t\n"],
    [["pick", "--note", ""], "", "\t\tAny 100% $(touch pwned) text\n"],
    [["pick", "--ranked", "z"], "zebra\tspace\tRANKED\tzebra\t\n", "\tordered\t\nzebra\tspace\tRANKED\tzebra\t\n"],
  ])("for %j, a script of the first protocol gets nothing that it cannot read", (words, first, second) => {
    const rows = (more) =>
      exec("tool", ["--tagline-complete", ...words], { env: { ...env, ...more } }).stdout.split(
        "--tagline-complete\n",
      )[1];
    expect([rows({}), rows({ TAGLINE_COMPLETION_PROTOCOL: "2" })]).toEqual([first, second]);
  });

  test("what a completer printed is no part of the reply when stdout is no pipe", () => {
    const { stdout } = exec(
      join(env.PATH.split(":")[0], "tool"),
      ["--tagline-complete", "--trouble", "prints", "--value", ""],
      { env },
    );
    expect(stdout.split("\n--tagline-complete\n")[1]).toBe("quiet\tspace\tVALUE\tquiet\t");
  });
});
