import { declare, parse, refusal } from "./declare.js";

const text = { type: "string" };
const outcome = async (Root, line, env = {}) => (await refusal(Root, line, { env })).replace(/^parsed.*/, "parsed");

describe("requires and conflicts", () => {
  const create = {
    options: {
      title: { initial: "untitled", short: "t", env: "TITLE" },
      body: { ...text, requires: ["-t"] },
      web: { type: "boolean", conflicts: ["--json"] },
    },
  };
  const Tool = declare({ options: { json: { type: "boolean", negatable: true, env: "JSON" } }, commands: { create } });

  test.each([
    ["create -t a", {}, "parsed"],
    ["create --body b -t a", {}, "parsed"],
    ["create --body b", { TITLE: "a" }, "parsed"],
    ["create --body b", {}, "missing-option: --body also needs --title"],
    ["--json create --web", {}, "conflict: --web cannot be used with --json"],
    ["create --web", { JSON: "1" }, "conflict: --web cannot be used with --json (from JSON)"],
    ["create --web --no-json", { JSON: "1" }, "parsed"],
    ["create --web=false --json", {}, "parsed"],
  ])("%s with %j", async (line, env, expected) => expect(await outcome(Tool, line, env)).toBe(expected));

  test("in a group, a name is first the group's own", async () => {
    const tls = { options: { cert: { ...text, requires: ["--key"] }, key: text }, tags: { namespace: "tls" } };
    const Grouped = declare({ options: { key: text }, groups: { tls } });
    expect(await outcome(Grouped, "--tls.cert a --key b")).toBe("missing-option: --tls.cert also needs --tls.key");
    expect(await outcome(Grouped, "--tls.cert a --tls.key b")).toBe("parsed");
  });
});

describe("xor and and together", () => {
  const Login = declare({
    options: {
      user: { ...text, env: "U", xor: "auth", and: "pair", required: true },
      password: { ...text, env: "P", and: "pair" },
      token: { ...text, env: "T", xor: "auth", required: true },
    },
  });

  test.each([
    ["--token t", { U: "u", P: "p" }, { token: "t" }],
    ["--token t", { P: "p" }, { token: "t" }],
    ["--user u", { P: "p", T: "t" }, { user: "u", password: "p" }],
    ["--password p", { U: "u", T: "t" }, { user: "u", password: "p" }],
  ])("%s with %j", async (line, env, fields) => expect(await parse(Login, line, { env })).toEqual(fields));

  test.each([
    ["", { U: "u", P: "p", T: "t" }, "conflict: --user (from U) cannot be used with --token (from T)"],
    ["--password p", { T: "t" }, "missing-option: --password also needs --user"],
    ["--password p --token t", {}, "missing-option: --password also needs --user"],
    ["--password p --token t", { U: "u" }, "missing-option: --password also needs --user"],
    ["", {}, "missing-option: missing one of --user, --token"],
  ])("%s with %j is refused", async (line, env, error) => expect(await outcome(Login, line, env)).toBe(error));
});
