// Follows docs/tutorial.md in bash on a terminal, from the packed package: it saves each file and types each command.
import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { blocksOf } from "#support/markdown";
import { bin, CLEAN_ENV, describeWith, ROOT, scratch, succeed } from "#support/processes";
import { terminal } from "#support/terminal";

const PATIENCE = 120_000;
jest.setTimeout(2 * PATIENCE);

const PAGE = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
const STEPS = PAGE.split(/^## (?=\d)/m)
  .slice(1)
  .map((text) => ({ title: text.slice(0, text.indexOf("\n")), blocks: blocksOf(text) }));

// The prompt shows the last exit code, since a "..." in the page could hide a failure.
const BASHRC = "source /usr/share/bash-completion/bash_completion\nPS1='<exit $?> '\n";
const PROMPT = /<exit (\d+)> ?/;

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Matches what the page shows. A line of "..." stands for any lines, and "..." within a line for any text. */
function patternFor(lines) {
  const escape = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const parts = lines.map((line) => (line === "..." ? "(.*\\n)*" : `${line.split("...").map(escape).join(".*")}\\n`));
  return new RegExp(`^${parts.join("")}$`);
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

function unpack(tarball, folder) {
  mkdirSync(folder, { recursive: true });
  succeed("tar", ["-xzf", tarball, "-C", folder, "--strip-components", "1"]);
}

/** Does the work of `npm install` with this repository's packages, and no registry. package.test.ts runs the real one. */
function installOffline(project) {
  const modules = join(project, "node_modules");
  const { tagline, ...tools } = readJson(join(project, "package.json")).devDependencies;
  unpack(join(project, tagline.replace("file:", "")), join(modules, "tagline"));

  const { dependencies, bin: bins } = readJson(join(modules, "tagline/package.json"));
  for (const name of Object.keys({ ...tools, ...dependencies })) {
    link(join(ROOT, "node_modules", name), join(modules, name));
  }
  for (const name of ["tsc", "tsx"]) link(bin(name), join(modules, ".bin", name));
  const command = join(modules, "tagline", bins.tagline);
  chmodSync(command, 0o755);
  link(command, join(modules, ".bin/tagline"));
}

test("the page's dots match any text, and nothing else is loose", () => {
  const pattern = patternFor(["...", "a (1) ...", "b."]);
  expect("x\ny\na (1) 2 ms\nb.\n").toMatch(pattern);
  for (const text of ["a (1) \nb!\n", "a 1 2\nb.\n", "a (1) 2\nb.\nmore\n"]) expect(text).not.toMatch(pattern);
});

describeWith("tmux", "bash")("the tutorial", () => {
  let clone, project, shell;

  beforeAll(async () => {
    const home = scratch({ ".bashrc": BASHRC });
    const env = {
      HOME: home,
      SHELL: "bash",
      PATH: `${home}/global/bin:${CLEAN_ENV.PATH}`,
      npm_config_prefix: `${home}/global`,
      npm_config_offline: "true",
      npm_config_update_notifier: "false",
    };

    const packed = scratch();
    succeed("npm", ["pack", "--ignore-scripts", "--pack-destination", packed], {
      cwd: ROOT,
      env: { ...CLEAN_ENV, ...env },
    });
    clone = join(packed, "tagline");
    unpack(join(packed, readdirSync(packed)[0]), clone);

    const cwd = scratch();
    project = join(cwd, "todo");
    shell = terminal(["bash"], { cwd, env, columns: 100 });
    await shell.see(PROMPT);
  });

  /** Types keys, and returns what appears between that line and the next prompt. */
  async function type(keys) {
    const before = shell.screen().split(PROMPT).length;
    shell.type(keys);
    // On a busy machine, a build can take longer than `see` waits.
    const deadline = Date.now() + PATIENCE;
    let screen;
    do {
      if (Date.now() > deadline) throw new Error(`gave up waiting for a prompt on:\n${screen}`);
      await sleep(100);
      screen = shell.screen();
    } while (screen.split(PROMPT).length <= before);
    const [echoed, exitCode] = screen.split(PROMPT).slice(-3);
    return { printed: echoed.slice(echoed.indexOf("\n") + 1), exitCode: Number(exitCode) };
  }

  async function follow(command, shown) {
    if (command === "npm install") return installOffline(project);

    const line = command.replace("/path/to/tagline", clone);
    const completes = line.includes("<TAB>");
    const { printed, exitCode } = await type(completes ? line.replaceAll("<TAB>", "\t") : `${line}\r`);
    if (completes) shell.type("\x15"); // Ctrl-U empties the line.

    expect({ command, printed, failed: exitCode !== 0 }).toEqual({
      command,
      printed: expect.stringMatching(patternFor(shown)),
      failed: shown.some((text) => text.startsWith("error:")),
    });
  }

  test("has every block in a numbered step", () => {
    expect(STEPS.length).toBeGreaterThan(0);
    expect(STEPS.flatMap(({ blocks }) => blocks)).toHaveLength(blocksOf(PAGE).length);
  });

  test.each(STEPS)("$title", async ({ blocks }) => {
    for (const { language, code } of blocks) {
      if (language === "ts") {
        const [, path] = /^\/\/ (\S+)\n/.exec(code)!;
        writeFileSync(join(project, path), code);
        continue;
      }
      expect(language).toBe("console");
      for (const entry of code.split(/^\$ /m).slice(1)) {
        const [command, ...shown] = entry.trimEnd().split("\n");
        await follow(command, shown);
      }
    }
  });
});
