import { edit } from "./editing.js";

const map = (entries) => new Map(Object.entries(entries));

/** Each row is a file, a key, its new value or `undefined`, and the file afterwards. */
const EDITS = {
  "c.toml": [
    ["port\t=\t80   # web\n", "port", 81, "port\t=\t81   # web\n"],
    ["Dry_Run = false", "dry-run", true, "Dry_Run = true"],
    ["port = 0xff\n", "port", 255, "port = 0xff\n"],
    ["name = 'a'\n", "name", "C:\\new", "name = 'C:\\new'\n"],
    ["name = 'a'\n", "name", "it's", 'name = "it\'s"\n'],
    ["", "db.host", "h", '[db]\nhost = "h"\n'],
    ["port=1\n\n[db]\n", "name", "a", 'port=1\nname="a"\n\n[db]\n'],
    ["#:schema s\n# the database\n[db]\n", "port", 1, "#:schema s\nport = 1\n# the database\n[db]\n"],
    ['[db]\n  host = "h" # c\n\n[label]\n', "db.user", "u", '[db]\n  host = "h" # c\n  user = "u"\n\n[label]\n'],
    ['db.host = "h"\nport = 1\n', "db.user", "u", 'db.host = "h"\ndb.user = "u"\nport = 1\n'],
    ['db = { host = "h" }\n', "db.user", "u", 'db = { host = "h", user = "u" }\n'],
    ['[Database]\nhost = "h"\n', "db.user", "u", '[Database]\nhost = "h"\nuser = "u"\n'],
    ["[remote.add]\n", "remote.port", 1, "[remote.add]\n\n[remote]\nport = 1\n"],
    ["port = 1\n", "remote.add.port", 2, "port = 1\n\n[remote.add]\nport = 2\n"],
    ["# about\nport = 1 # web\nname = 'a'\n", "port", undefined, "# about\n# web\nname = 'a'\n"],
    ['peer = [\n  "a", # 1\n  "b", # 2\n]\n', "peer", ["b", "c"], 'peer = [\n  "b", # 1\n  "c", # 2\n]\n'],
    ['peer = [\n  "a" # 1\n]\n', "peer", ["a", "b"], 'peer = [\n  "a", # 1\n  "b"\n]\n'],
    ["[label]\n# c\na = 'x'\n", "label.b.org", "y", '[label]\n# c\na = \'x\'\n"b.org" = "y"\n'],
    ["[label]\nb.org = 'x'\n", "label.b.org", "y", "[label]\nb.org = 'y'\n"],
    ["[label]\na = 'x' # c\nb = 'y'\n", "label", map({ a: "z", c: "w" }), "[label]\na = 'z' # c\nc = \"w\"\n"],
    ["port = 1\n[label]\na = 'x'\n", "label.a", undefined, "port = 1\n"],
    ["[[extra.rows]]\nn = 1\n", "extra", "[]", 'extra = "[]"\n'],
    ["port = [1]\nPort = 2\n", "port", 3, "Port = 3\n"],
    ["prot = 1\n[nope]\nx = 1\n", "nope.x", undefined, "prot = 1\n[nope]\n"],
    ["db = 5\n", "db", undefined, ""],
  ],
  "c.yaml": [
    ["port:   80 # web\n", "port", 81, "port:   81 # web\n"],
    ["name: a\n", "name", "no", 'name: "no"\n'],
    ["name: # later\n", "name", "a", "name: a # later\n"],
    ["name: |\n  a\n  b\n\nport: 1\n", "name", "c", "name: c\n\nport: 1\n"],
    ["---\n# c\n", "db.host", "h", "---\n# c\ndb:\n  host: h\n"],
    ["db:\n  # host: x\nport: 1\n", "db.host", "h", "db:\n  host: h\n  # host: x\nport: 1\n"],
    ["db:\n    host: h\n# c\n", "remote.port", 1, "db:\n    host: h\nremote:\n    port: 1\n# c\n"],
    ["db: {host: h}\n", "db.user", "u", 'db: {host: h, user: "u"}\n'],
    ["peer:\n- a # 1\n- b # 2\n", "peer", ["a", "b", "c"], "peer:\n- a # 1\n- b # 2\n- c\n"],
    ["peer:\n- a\nport: 1\n", "peer", [], "peer: []\nport: 1\n"],
    ["peer: a\n", "peer", ["a", "b"], "peer:\n  - a\n  - b\n"],
    ["label.a: x\n", "label.b", "y", 'label.a: x\n"label.b": "y"\n'],
    ["x-b: &b {name: a}\n<<: *b\n", "name", "c", "x-b: &b {name: a}\n<<: *b\nname: c\n"],
    ["name: &n a\ndb:\n  host: *n\n", "db.host", "h", "name: &n a\ndb:\n  host: h\n"],
    ["name: >- # why\n  a # text\n", "name", "b", "name: b # why\n"],
    ["name: |+\n  a\n\n", "port", 1, "name: |+\n  a\n\nport: 1\n"],
    ["peer: # 0\n  # 1\n  - '#' # 2\n  - b # 3\n", "peer", undefined, "# 0\n# 1\n# 2\n# 3\n"],
    ["db:\n  host: h\nport: 1", "port", undefined, "db:\n  host: h"],
  ],
  "c.json": [
    ['{ "port" : 80 /* web */ }', "port", 81, '{ "port" : 81 /* web */ }'],
    ["", "db.host", "h", '{\n  "db": {\n    "host": "h"\n  }\n}\n'],
    ["{}\n", "port", 1, '{\n  "port": 1\n}\n'],
    ['{\n\t"port": 1 // web\n}\n', "name", "a", '{\n\t"port": 1, // web\n\t"name": "a"\n}\n'],
    ['{\n  "port": 1,\n}\n', "name", "a", '{\n  "port": 1,\n  "name": "a",\n}\n'],
    ['{"port": 1}', "db.host", "h", '{"port": 1, "db": { "host": "h" }}'],
    ['{\n  "port": 1 /* web */\n}', "name", "a", '{\n  "port": 1, /* web */\n  "name": "a"\n}'],
    ['{"port": 1 /* web */}', "name", "a", '{"port": 1 /* web */, "name": "a"}'],
    ['{"db": null}', "db.host", "h", '{"db": { "host": "h" }}'],
    ['{\n  "port": 1, // web\n  "name": "a"\n}\n', "name", undefined, '{\n  "port": 1 // web\n}\n'],
    ['{"port": 1, "name": "a", "dryRun": true}', "name", undefined, '{"port": 1, "dryRun": true}'],
    ['{"port": 1, "name": "a"}', "port", undefined, '{"name": "a"}'],
  ],
  "c.ini": [
    ["Port=80   ; web\n", "port", 81, "Port=81   ; web\n"],
    ['name = "a";c\n', "name", "b", 'name = "b";c\n'],
    ["dry-run =\n", "dry-run", false, "dry-run = false\n"],
    ["name = a\n  b\n; c\n  d\n", "name", "x\n[db]", 'name = "x\\n[db]"\n; c\n'],
    ["[Application Options]\nport=1\n", "name", "a", "[Application Options]\nport=1\nname=a\n"],
    ["[Application Options]\n", "db.host", "h", "[Application Options]\n\n[db]\nhost = h\n"],
    ["[db]\nhost = h\n", "port", 1, "port = 1\n[db]\nhost = h\n"],
    ["peer = a ; 1\nport = 1\npeer = b\n", "peer", ["a", "c", "d"], "peer = a ; 1\nport = 1\npeer = c\npeer = d\n"],
    ["tag = a,b\n", "tag", [], 'tag = ""\n'],
    ["", "row", ["a,b"], 'row = "\\"a,b\\""\n'],
    ["label = a:x ; c\nlabel = b:y\n", "label.a", "1 2", 'label = a:"1 2" ; c\nlabel = b:y\n'],
    ["label = a:x\n", "label.b", "y", "label = a:x\nlabel = b:y\n"],
    ["[label]\nhttp://a = x\n  http://b = y\n", "label.http://b", "z", "[label]\nhttp://a = x\n  http://b = z\n"],
    ["port = 1\nport = 2\n", "port", undefined, ""],
  ],
};

describe.each(Object.entries(EDITS))("%s", (file, rows) => {
  test.each(rows)("%j with %s set to %p", async (before, key, value, after) => {
    expect(String(await edit(file, before, key, value))).toBe(after);
  });
});

test.each([
  ["c.yaml", "port: 1\nname: &n a\ndb:\n  host: *n\n", "name", "b", "config.shared", 2],
  ["c.yaml", "db: &d\n  host: h\nremote:\n  db:\n    <<: *d\n", "db.user", "u", "config.shared", 1],
  ["c.yaml", "x-d: &d {host: h}\ndb: *d\n", "db.host", "b", "config.shared", 2],
  ["c.yaml", "x-b: &b\n  name: a\n<<: *b\n", "name", undefined, "config.shared", 2],
  ["c.yaml", "name: &n a\ndb:\n  host: *n\n", "name", undefined, "config.uneditable", 1],
  ["c.toml", "port = 1\ndb = 5\n", "db.host", "h", "config.section", 2],
  ["c.json", '{"port": 1,\n"db": 5}', "db.host", "h", "config.section", 2],
  ["c.toml", "port = 1\nname = a\n", "port", 2, "config.syntax", 2],
  ["c.ini", "port = 1\ntag = a\n", "tag", ["a,b"], "config.uneditable", 2],
  ["c.ini", "peer = a\n", "peer", [], "config.uneditable", 1],
])("%s with %j is left alone when %s is set to %p", async (file, text, key, value, reason, line) => {
  await expect(edit(file, text, key, value)).rejects.toMatchObject({ problem: { key: reason }, line });
});

test("bytes that are not UTF-8, mixed line ends and marks from joined files all stay", async () => {
  const file = (port) =>
    Buffer.from(`\xef\xbb\xbf{ /* caf\xe9 */ "port": ${port},\r\n\xef\xbb\xbf"name": "a"\n}\r\x1a`, "latin1");
  expect(await edit("c.json", file(1), "port", 22)).toEqual(file(22));
});
