// The package under wine, with Node for Windows. Only .ci/wine runs this file, having set wine up.
import { closeSync, cpSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { exec, ROOT, succeed } from "#support/processes";

jest.setTimeout(300_000);

const DRIVE = join(process.env.WINEPREFIX!, "drive_c");
const WINDOWS_PACKAGES = join(ROOT, ".ci/windows/node_modules");
const NODE = process.env.WINDOWS_NODE!;
/** `C:\my tool`. Users' folders have spaces. */
const cwd = join(DRIVE, "my tool");

const MAIN = String.raw`
  import { createRequire } from "node:module";
  import { resolve } from "node:path";
  import { once } from "node:events";
  import { Command, Option, Positional, run, Subcommand } from "tagline";
  import { externalCommands } from "tagline/plugins";

  class Press extends Command {
    @Positional({ type: "uint8" }) event = 0;
    async execute() {
      const kernel = createRequire(import.meta.url)(resolve("node_modules/koffi")).load("kernel32.dll");
      const timer = setInterval(() => {}, 1000);
      // Wine's console sends no Ctrl-Break, so this calls what Windows calls for the key, on another thread as it does.
      kernel.func("uint32 CtrlRoutine(uintptr)").async(this.event, () => {});
      await once(this.ctx.signal, "abort");
      clearInterval(timer);
    }
    cleanup() { console.log("cleaned up"); }
  }
  class Show extends Command {
    @Option({ short: "v" }) verbose = false;
    @Option({ type: "file" }) input?: string;
    @Option({ type: "path" }) output?: string;
    @Positional({ type: ["string"] }) words!: string[];
    execute() {
      const { verbose, input, output, words } = this;
      console.log(JSON.stringify({ port: this.ctx.parent(Tool).port, verbose, input, output, words }));
    }
  }
  class Tool extends Command {
    @Option({ type: "uint16" }) port = 80;
    @Subcommand(Show) show?: Show;
    @Subcommand(Press) press?: Press;
    @Subcommand(() => import("./lazy.js")) lazy?: Command;
  }
  await run(Tool, { name: "tool", config: true, envPrefix: "TOOL", optionStyle: "windows", plugins: [externalCommands()] });`;

const LAZY = `
  import { readFileSync } from "node:fs";
  import { Command } from "tagline";
  export default class extends Command {
    execute() { console.log(readFileSync(new URL("./data/asset.txt", import.meta.url), "utf8")); }
  }`;

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Runs lines in cmd.exe. Node under wine cannot use a Unix pipe, so its streams are files. */
function cmd(...lines: string[]) {
  write(join(DRIVE, "run.cmd"), ["@echo off", "set PATH=C:\\bin;%PATH%", ...lines, "exit %ERRORLEVEL%"].join("\r\n"));
  write(join(DRIVE, "in"), "");
  const stdio = [openSync(join(DRIVE, "in"), "r"), ...["out", "err"].map((name) => openSync(join(DRIVE, name), "w"))];
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => /^(WINE|PATH$|HOME$)/.test(name)));
  const { status } = exec("wine", ["cmd", "/c", "C:\\run.cmd"], { cwd, stdio, env: { ...env, LANG: "C.UTF-8" } });
  stdio.forEach((descriptor) => closeSync(descriptor));
  const [stdout, stderr] = ["out", "err"].map((name) => readFileSync(join(DRIVE, name), "utf8"));
  return { status, stdout: stdout!, stderr: stderr! };
}

function shown(...lines: string[]) {
  const { stdout, ...rest } = cmd(...lines);
  expect(rest).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

const TAGLINE = "node node_modules\\tagline\\dist\\tagline.cjs";

beforeAll(() => {
  cpSync(NODE, join(DRIVE, "bin/node.exe"));
  cpSync(NODE, join(DRIVE, "bin/tool-js.exe"));
  const install = (name, from = join(ROOT, "node_modules", name)) =>
    cpSync(from, join(cwd, "node_modules", name), { recursive: true });
  for (const part of ["dist", "package.json"]) install(`tagline/${part}`, join(ROOT, part));
  for (const name of ["typescript", "@types/node", "undici-types"]) install(name);
  install("koffi", join(WINDOWS_PACKAGES, "koffi"));
  // esbuild's own program for Windows needs a system library that wine 8 lacks.
  install("esbuild", join(WINDOWS_PACKAGES, "esbuild-wasm"));
  const compilerOptions = { target: "ES2022", module: "NodeNext", experimentalDecorators: true, skipLibCheck: true };
  const files = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/main.ts": MAIN,
    "src/lazy.ts": LAZY,
    "src/data/asset.txt": "an asset",
    "saved by notepad.toml": Buffer.from("\ufeffport = 82\r\n", "utf16le"),
  };
  for (const [name, content] of Object.entries(files)) write(join(cwd, name), content);
  const user = readdirSync(join(DRIVE, "users")).find((name) => name !== "Public")!;
  write(join(DRIVE, "users", user, "AppData/Roaming/tool/config.toml"), "port = 81\r\n");
});

function onLinux(...args: string[]) {
  succeed("node", args, { cwd });
}

function underWine(line) {
  expect(cmd(line)).toMatchObject({ status: 0, stderr: "" });
}

const build = ["node_modules/tagline/dist/tagline.cjs", "build", "src/main.ts"];

describe.each([
  ["compiled by tsc", "node src\\main.js", () => onLinux("node_modules/typescript/bin/tsc")],
  ["built under wine, by its .cmd", "split\\tool", () => underWine(`${TAGLINE} build src\\main.ts --split -o split`)],
  ["built on Linux, as an .exe", "exe\\tool", () => onLinux(...build, "--standalone", "--node", NODE, "-o", "exe")],
])("%s", (_, tool, make) => {
  beforeAll(make);

  test("options, in the Windows style too, and quoted words", () => {
    expect(shown(`${tool} show /v /port:1 "a b" "" "C:\\x\\\\"`)).toEqual({
      port: 1,
      verbose: true,
      words: ["a b", "", "C:\\x\\"],
    });
  });

  test("help and a usage error", () => {
    expect(cmd(`${tool} --help`).stdout).toMatch(/^Usage: tool .*External commands:\n {2}js\n/s);
    expect(cmd(`${tool} show --port x`)).toMatchObject({ status: 2, stderr: expect.stringContaining('value "x"') });
  });

  test("paths with a drive, with backslashes and from the home folder", () => {
    expect(shown(`${tool} show --input "C:\\my tool\\SRC\\main.ts" --output ~\\out.txt`)).toMatchObject({
      input: "C:\\my tool\\SRC\\main.ts",
      output: expect.stringMatching(/^C:\\users\\[^\\]+\\out\.txt$/),
    });
    expect(cmd(`${tool} show --input src\\absent`)).toMatchObject({ status: 2, stdout: "" });
  });

  test("config from APPDATA, from a named file, or from none with NUL", () => {
    const ports = ["", '--config "saved by notepad.toml"', "--config NUL"].map(
      (flag) => shown(`${tool} show ${flag}`).port,
    );
    expect(ports).toEqual([81, 82, 80]);
  });

  test("a variable's name has no case", () => {
    expect(shown("set Tool_Port=83", `${tool} show`).port).toBe(83);
  });

  test("a lazy command reads a file beside its source", () => {
    expect(cmd(`${tool} lazy`)).toEqual({ status: 0, stdout: "an asset\n", stderr: "" });
  });

  test("an external command gets its words, and gives its exit code", () => {
    expect(cmd(`${tool} js -p "process.exitCode=5,process.argv[1]" "a b"`)).toMatchObject({
      status: 5,
      stdout: "a b\n",
    });
  });

  test.each([
    ["Ctrl-C", 0, 130],
    ["Ctrl-Break", 1, 149],
  ])("%s runs cleanup", (_, event, status) => {
    expect(cmd(`${tool} press ${event}`)).toMatchObject({ status, stdout: "cleaned up\n" });
  });
});

test.each([
  ["one file", "", "tool.cmd"],
  ["a standalone executable", "--standalone", "tool.exe"],
])("%s is built under wine, and runs", (_, flag, file) => {
  expect(cmd(`${TAGLINE} build src\\main.ts ${flag} -o out`).status).toBe(0);
  expect(existsSync(join(cwd, "out", file))).toBe(true);
  expect(cmd(`out\\${file} lazy`).stdout).toBe("an asset\n");
});
