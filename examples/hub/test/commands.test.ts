import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { generate } from "tagline";
import { check, invoke } from "tagline/testing";
import { Hub, settings } from "../src/hub.ts";
import { startServer } from "../src/server.ts";

const TOKEN = "right-token";

// Each test has its own server and its own home folder.
let home, env, url, stop;
beforeEach(async () => {
  home = mkdtempSync(join(tmpdir(), "hub-"));
  env = { HOME: home, XDG_CONFIG_HOME: home, PAGER: "" };
  stop = new AbortController();
  ({ url } = await startServer({ port: 0, token: TOKEN, signal: stop.signal }));
});
afterEach(() => {
  stop.abort();
  rmSync(home, { recursive: true });
});

function hub(line, options = {}) {
  const argv = typeof line === "string" ? line.split(" ") : line;
  return invoke(Hub, argv, { settings, env, cwd: home, ...options });
}

async function json(line, options = {}) {
  const { stdout, stderr } = await hub(`${line} --json`, options);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const numbers = async (line = "issue list") => (await json(line)).map((issue) => issue.number);
const logIn = () => hub(`auth login --server ${url} --token @-`, { stdin: `${TOKEN}\n` });
const configFile = () => join(home, "hub/config.toml");

test("every command is well defined, and its examples parse", async () => {
  expect(await check(Hub, settings)).toEqual([]);
});

describe("auth", () => {
  test("login stores the token where only its owner can read it", async () => {
    expect(await logIn()).toMatchObject({ exitCode: 0, stderr: `Logged in to ${url} as ada\n` });
    expect(statSync(configFile()).mode & 0o777).toBe(0o600);
    expect(await json("auth status")).toEqual({ server: url, login: "ada" });
    expect((await hub("config list")).stdout).not.toContain(TOKEN);
  });

  test("login asks for the server and the token", async () => {
    await hub("auth login", { answers: { server: url, token: TOKEN } });
    expect(await json("auth status")).toEqual({ server: url, login: "ada" });
  });

  test("a refused token is not stored", async () => {
    const result = await hub(`auth login --server ${url} --token wrong`);
    expect(result).toMatchObject({ exitCode: 4, error: { kind: "auth" } });
    expect(() => statSync(configFile())).toThrow("ENOENT");
  });

  test("a token that cannot go in a header is a usage error", async () => {
    const { error } = await hub(`auth login --server ${url} --token @-`, { stdin: "two\nlines\n" });
    expect(error).toMatchObject({ kind: "invalid-value" });
  });

  test("logout removes the token", async () => {
    await logIn();
    await hub("auth logout");
    expect(readFileSync(configFile(), "utf8")).not.toContain(TOKEN);
    expect(await hub("issue list")).toMatchObject({ exitCode: 4, stderr: expect.stringContaining("hub auth login") });
  });

  test("logout does not claim to remove a token that a variable holds", async () => {
    const { error } = await hub("auth logout", { env: { ...env, HUB_SERVER: url, HUB_TOKEN: TOKEN } });
    expect(error?.message).toBe("no token is stored");
  });

  test("a stored token is not sent to another server", async () => {
    await logIn();
    const other = await startServer({ port: 0, token: TOKEN, signal: stop.signal });
    const { error } = await hub(`issue list --server ${other.url}`);
    expect(error?.message).toBe(`you are not logged in to ${other.url}`);
  });

  test("two variables stand in for a login", async () => {
    expect(await json("auth status", { env: { HUB_SERVER: url, HUB_TOKEN: TOKEN } })).toMatchObject({ login: "ada" });
  });
});

describe("once logged in", () => {
  beforeEach(logIn);

  test("list filters and limits", async () => {
    expect(await numbers()).toEqual([3, 2, 1]);
    expect(await numbers("issue list --label bug")).toEqual([3, 1]);
    expect(await numbers("issue list --label bug,docs")).toEqual([3]);
    expect(await json("issue list -L 1 --columns author.login")).toEqual([{ "author.login": "ada" }]);
  });

  test("list draws a table on a terminal", async () => {
    const { stdout } = await hub("issue list --label docs", { terminal: { columns: 80 } });
    expect(
      stripVTControlCharacters(stdout)
        .replace(/\d{4}-\d\d-\d\d/g, "DATE")
        .split("\n"),
    ).toEqual([
      "NUMBER  TITLE                     LABELS     AUTHOR  CREATED",
      "#3      Wrong port in the README  bug, docs  ada     DATE",
      "#2      Write a tutorial          docs       ada     DATE",
      "",
    ]);
  });

  test("create takes options, and view shows the result", async () => {
    const created = await hub("issue create --title Slow --body @-", { stdin: "It takes a minute.\n" });
    expect(created.stdout).toBe("Created issue #4\n");
    expect((await hub("issue view 4")).stdout).toBe("Slow\n#4 by ada\n\nIt takes a minute.\n");
  });

  test("create asks for what is missing, and in a script names the option", async () => {
    await hub("issue create", { answers: { title: "Slow", body: "Very." } });
    expect(await json("issue view 4")).toMatchObject({ title: "Slow", body: "Very." });
    expect((await hub("issue create --body Very.")).error?.message).toBe("missing option --title");
  });

  test("escapes in an issue do not reach the terminal", async () => {
    await hub(["issue", "create", "--title", "\x1b[2J", "--body", "\x1b]0;title\x07"]);
    const { stdout } = await hub("issue view 4", { terminal: { columns: 80 } });
    expect(stripVTControlCharacters(stdout)).toBe("\\u001b[2J\n#4 by ada\n\n\\u001b]0;title\\u0007\n");
  });

  test.each([
    ["issue delete 2", undefined, "missing-option"],
    ["issue delete 2", { yes: false }, "declined"],
    ["issue delete 2 --yes --read-only", undefined, "read-only"],
    ["issue delete 9 --yes", undefined, "refused"],
  ])("%s, answered with %j, deletes nothing: %s", async (line, answers, kind) => {
    expect((await hub(line, { answers })).error).toMatchObject({ kind });
    expect(await numbers()).toEqual([3, 2, 1]);
  });

  test("delete goes ahead with --yes, or after a menu and a yes", async () => {
    expect((await hub("issue delete 2 --yes")).stdout).toBe("Deleted issue #2\n");
    await hub("issue delete", { answers: { number: 3, yes: true } });
    expect(await numbers()).toEqual([1]);
  });

  test("config sets a default and an alias", async () => {
    await hub("config set issue.list.limit 1");
    await hub(["config", "set", "alias.docs", "issue list --label docs"]);
    expect(await numbers("docs")).toEqual([3]);
    expect(await numbers("docs --limit 5")).toEqual([3, 2]);
  });

  test("a project's file labels new issues", async () => {
    const cwd = join(home, "project");
    mkdirSync(cwd);
    await hub("config set --project issue.create.label triage", { cwd });
    expect(await json("issue create -t Here -b x", { cwd })).toMatchObject({ labels: ["triage"] });
    expect(await json("issue create -t Elsewhere -b x")).toMatchObject({ labels: [] });
  });

  test("TAB completes numbers and labels from the server", async () => {
    const complete = (...words) => generate(Hub, settings).complete(words, { env, cwd: home });
    expect(await complete("issue", "view", "2")).toEqual([{ value: "2", description: "Write a tutorial" }]);
    expect(await complete("issue", "list", "--label", "b")).toMatchObject([{ value: "bug" }]);
  });
});

describe("a server that fails", () => {
  test("is reported when it has stopped", async () => {
    stop.abort();
    const { error } = await hub(`issue list --server ${url} --token ${TOKEN}`);
    expect(error).toMatchObject({ kind: "unreachable" });
  });

  test("is reported when it is not a hub server", async () => {
    const server = createServer((_, response) => response.end("<html>"));
    await once(server.listen({ host: "127.0.0.1", port: 0, signal: stop.signal }), "listening");
    const { port } = server.address() as AddressInfo;
    const { error } = await hub(`issue list --server http://127.0.0.1:${port} --token ${TOKEN}`);
    expect(error).toMatchObject({ kind: "bad-response" });
  });

  test("says so when its port is taken", async () => {
    const { port } = new URL(url);
    expect((await hub(`serve --port ${port}`)).error?.message).toBe(`cannot listen on port ${port}`);
  });
});
