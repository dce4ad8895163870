import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { generate } from "tagline";
import { check, invoke } from "tagline/testing";
import { bin, exec, ROOT, scratch } from "#support/processes";
import { Coreutils, settings } from "../src/coreutils.js";

test("the definitions and their examples are sound", async () => {
  expect(await check(Coreutils, settings)).toEqual([]);
});

test.each([
  ["arch now", "extra-argument"],
  ["base32 absent", "invalid-value"],
  ["cp a", "missing-argument"],
  ["cp -T -t . a", "conflict"],
  ["join -a3 - -", "invalid-choice"],
  ["join - -", "invalid-value"],
  ["seq", "missing-argument"],
  ["seq 1 0 5", "invalid-value"],
  ["seq 1 2 3 4", "extra-argument"],
  ["seq -f %d 3", "invalid-value"],
])("%s is refused", async (line, kind) => {
  expect(await invoke(Coreutils, line.split(" "), { cwd: scratch() })).toMatchObject({ exitCode: 2, error: { kind } });
});

test.each([
  ["cat -n", "     1\ta 1\n     2\tb 2\n"],
  ["base32", "MEQDCCTC"],
  ["join - other", "a 1 x\n"],
])("%s prints before its input ends", async (line, first) => {
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  const running = generate(Coreutils).run(line.split(" "), { stdin, stdout, cwd: scratch({ other: "a x\n" }) });
  stdin.write("a 1\nb 2\n");
  expect(String(await once(stdout, "data"))).toBe(first);
  stdin.end();
  expect(await running).toBe(0);
});

describe("as a process", () => {
  const program = [bin("tsx"), "--tsconfig", join(ROOT, "tsconfig.json"), join(__dirname, "../src/main.ts")];
  const shell = (script, cwd) => exec("sh", ["-c", script, "sh", ...program], { cwd });

  test("seq stops when its reader does", () => {
    expect(shell('"$@" seq 1e30 | head -2', ROOT)).toMatchObject({ stdout: "1\n2\n", stderr: "" });
  });

  test("cat does not feed on its own output", () => {
    const cwd = scratch({ log: "once\n" });
    expect(shell('ulimit -f 4096; "$@" cat log >> log', cwd)).toMatchObject({ status: 1 });
    expect(readFileSync(join(cwd, "log"), "utf8")).toBe("once\n");
  });
});
