// Files made of ordinary and awkward lines, for comparing two versions of the readers.
import fc from "fast-check";

export const PROGRAM = {
  options: {
    name: { type: "string", env: "NAME" },
    limit: { type: "number", env: "LIMIT" },
    mode: { type: "integer", base: 8 },
    big: { type: "uint64" },
    dryRun: { type: "boolean", negatable: true, env: "DRY" },
    verbose: { type: "counter" },
    level: { choices: ["info", "debug"] },
    wait: { type: "duration" },
    size: { type: "bytes" },
    when: { type: "date" },
    site: { type: "url" },
    dir: { type: "path" },
    extra: { type: "json" },
    peer: { type: ["string"] },
    tag: { type: ["string"], separator: ",", env: "TAG" },
    mirror: { type: { map: "string" } },
  },
  groups: { db: { tags: { title: "Database", namespace: "db" }, options: { host: { type: "string" } } } },
  commands: { other: { options: { note: { type: "string" } }, execute() {} } },
  execute() {},
};

const TEXTS = [
  ...["a", "a b", "", "a,b", "a=b", "a:b", "k:v w", "#fff", "a #b", "a ; b", "a\\tb", "C:\\\\x", "é😀", "it's", "@x"],
  ...["http://a.example", "http://a.example/x=1", "[::1]:80", "~", "null", "no", "x\u00a0y", "x\u2028y", "*", "&a"],
];
const NUMBERS = [
  ...["0", "7", "-1", "+5", "010", "0x1f", "0o17", "1_000", "80.0", "1e3", "1.5", ".5", "1e21", "1e400", "inf"],
  ...["99999999999999999999", "9007199254740993", "18446744073709551615", "0.1234567890123456789012", "1e-400"],
];
const VALUES = {
  name: [...TEXTS, ...NUMBERS],
  limit: NUMBERS,
  mode: NUMBERS,
  big: NUMBERS,
  "dry-run": ["true", "false", "yes", "Off", "1", "", "T"],
  verbose: ["true", "false", "2", "", "0"],
  level: ["info", "DEBUG", " info"],
  wait: ["5s", "1h30m", "0", "1.5s", "1d", "5 s", "-1s"],
  size: ["512", "1KB", "1.5MiB", "1e3", "10 mb", "0x10"],
  when: ["2030-01-31", "2030-01-31T09:30:00Z", "2030-01-31 09:30:00", "2030-02-30", "2030-01-31T09:30"],
  site: ["https://a.example", "localhost:3000", "a.example", " https://a.example/ x"],
  dir: ["a", "/a", "-", "C:\\\\temp", "a\\tb"],
  extra: ["1", "true", "[1]", "{}", ...NUMBERS],
  peer: TEXTS,
  tag: TEXTS,
  mirror: ["k:v", "k=v", 'k:"v w"', "", "k:"],
  "mirror.k": TEXTS,
  "db.host": TEXTS,
  "other.note": TEXTS,
  [`mirror.${"k".repeat(1100)}`]: ["a"],
};

const pick = fc.constantFrom;
const text = pick(...TEXTS);
const entryKey = pick("k", "a.example", "http://a.example", "http://b.example", "K k");

function quoted(quotes) {
  return (value) => pick(...quotes).map((quote) => quote + value + quote);
}

/** A line that sets a key, with its value in one of these quotes. */
function settings(quotes, write) {
  const setting = pick(...Object.entries(VALUES)).chain(([key, values]) =>
    pick(...values)
      .chain(quoted(quotes))
      .map((value) => write(key, value)),
  );
  return fc.array(setting, { maxLength: 2 });
}

function file(...parts) {
  return fc.tuple(...parts).map((all) => all.flat(2).join("\n"));
}

function maybe(...lines) {
  return fc.option(fc.tuple(...lines.map((line) => (typeof line === "string" ? pick(line) : line))), {
    nil: [],
    freq: 2,
  });
}

const indent = pick("", "", "  ", "\t");
const comment = pick("", "", " ; c", " # c", " #c");
const iniEntry = fc.tuple(indent, entryKey, pick(" = ", "="), text, comment).map((parts) => parts.join(""));
const string = text.chain(quoted(['"', "'"]));
const yamlText = text.chain(quoted(['"', "'", ""]));

export const FILES = {
  "c.ini": file(
    settings(["", "", '"'], (key, value) => `${key} = ${value}`).chain((lines) =>
      fc.tuple(...lines.map((line) => indent.map((blanks) => blanks + line))),
    ),
    maybe(pick("[mirror]", "[extra]", "  [other]", "[other.unused]"), iniEntry, iniEntry),
  ),
  "c.toml": file(
    settings(["", '"', "'", '"""'], (key, value) => `${key} = ${value}`),
    maybe(string.map((value) => `peer = [\n  ${value}, # c\n  1.5,\n]`)),
    maybe(
      pick("[mirror]", "[[extra.a]]", '["extra" . b]', "[Database]"),
      string.map((value) => `"host" = ${value}`),
    ),
  ),
  "c.yaml": file(
    settings(["", "", '"', "'"], (key, value) => `${key}: ${value}`),
    maybe(
      pick("peer:", "peer: &p", "extra:"),
      yamlText.map((value) => `  - ${value}`),
      pick('  - "a\n\n    b "', "  - >\n    a"),
    ),
    maybe(
      pick("mirror: &m", "mirror: !!map"),
      yamlText.map((value) => `  host: ${value}`),
      pick("db: *m", "db: {<<: *m}", ""),
    ),
  ),
  "c.json": settings(["", '"'], (key, value) => `"${key}": ${value}`).map((lines) => `{${lines.join(", // c\n")}}`),
  ".env": fc
    .array(
      fc
        .tuple(
          pick("", "export ", "  "),
          pick("NAME", "name", "TAG", "LIMIT", "DRY", "OTHER", "# NAME"),
          pick("=", " = ", ": "),
          pick(...TEXTS, ...NUMBERS, "a\nb", "a\\", "a\\nb").chain(quoted(["", "", '"', "'", "`"])),
          pick("", "", " # c", "#c", ' # "c"', "\nBARE"),
        )
        .map((parts) => parts.join("")),
      { maxLength: 3 },
    )
    .map((lines) => lines.join("\n")),
};
