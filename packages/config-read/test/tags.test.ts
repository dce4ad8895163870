import { declare, load, refusal, running } from "./daemon.js";

const Root = declare({
  options: {
    label: { type: ["string"], csv: true, initial: ["a", 'b, "c"'] },
    tag: { type: { map: "string" }, delimiter: "=", initial: new Map([["k", "v:w"]]) },
    proxy: { type: "string", negatable: true, aliases: [{ name: "via", deprecated: true }] },
    body: { type: "string", fromFile: true, env: ["BODY", "TEXT"] },
    depth: { type: "uint8", long: false, config: "depth", initial: 3 },
  },
});
Object.assign(Root.prototype, { execute() {} });

test("a file's values follow csv and delimiter, and name no other file", async () => {
  const text = 'label = x,"y, z"\ntag = eks:cluster="a b"\nbody = @c.ini\ndepth = 4';
  expect(await load({ "c.ini": text }, "", { Root })).toMatchObject({
    label: ["x", "y, z"],
    tag: new Map([["eks:cluster", "a b"]]),
    body: "@c.ini",
    depth: 4,
  });
  expect(await refusal({ "c.ini": 'label = x,"y' }, "", { Root })).toContain("(from c.ini:1): expected a CSV row");
});

test.each([
  ["TEXT=a", "a"],
  ["BODY_FILE=b.txt", "from b"],
])(".env with %s", async (line, body) => {
  const files = { ".env": line, "b.txt": "from b\n" };
  expect(await load(files, "", { Root, config: false, dotenv: true })).toMatchObject({ body });
});

test.each(["ini", "toml", "yaml"])("a sample in %s reads back as the defaults, and has no old name", async (format) => {
  const { stdout } = await running({}, `--sample-config ${format}`, { Root });
  expect(stdout).not.toContain("via");
  const text = stdout.replace(/^[#;] (?!.*<)/gm, "");
  expect(text).toMatch(/^depth\b/m);
  expect(await load({ [`c.${format}`]: text }, "", { Root })).toEqual(await load({}, "", { Root }));
});

test("a deprecated alias is a key that warns, and --show-config tells what emptied a field", async () => {
  const { stdout, stderr } = await running({ "c.ini": "via = a" }, "--config c.ini --no-proxy --show-config", { Root });
  expect(stderr).toBe("warning: c.ini:1: via is deprecated: use proxy\n");
  expect(stdout).toMatch(/^proxy = \(not set\) +# flag --no-proxy$/m);
});

test.each(["body = a #b", "body", "nope = 1", "depth = x"])(
  "a file's name is escaped in what is said of %j",
  async (text) => {
    const { stderr } = await running({ "a\n\x1b[2J.ini": text }, "--config a\n\x1b[2J.ini", { Root });
    expect(stderr.split("\n")[0]).toContain("a\\n\\u001b[2J.ini:1");
  },
);
