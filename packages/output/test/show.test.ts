import { PassThrough, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Command, generate } from "tagline";
import { formats, show } from "tagline/output";
import { parse } from "yaml";
import { until } from "#support/terminal";

function start(value, argv: string[], options, io) {
  class Tool extends Command {
    execute() {
      return show(this.ctx, value, options);
    }
  }
  return generate(Tool, { plugins: argv.length ? [formats()] : [] }).run(argv, { env: {}, ...io });
}

/** What `show` prints to a pipe, or with `width` to a terminal. */
async function run(value, line = "", { width, ...options } = {}) {
  const output = { stdout: "", stderr: "" };
  const sink = (name) => new Writable({ write: (chunk, _, done) => ((output[name] += chunk), done()) });
  const stdout = Object.assign(sink("stdout"), { isTTY: width !== undefined, columns: width });
  const exitCode = await start(value, line.split(" ").filter(Boolean), options, { stdout, stderr: sink("stderr") });
  return { exitCode, ...output };
}
const printed = async (value, line?, options?) => (await run(value, line, options)).stdout;

async function* stream(rows) {
  yield* rows;
}

const ISSUES = [
  { id: 7, title: "日本語のタイトル", open: true },
  { id: 1024, title: "Cafe\u0301 👩‍💻", open: false },
];

describe("a table", () => {
  test("aligns by display width on a terminal, with numbers to the right", async () => {
    expect(await printed(ISSUES, "", { width: 0 })).toBe(
      "  ID  TITLE             OPEN\n   7  日本語のタイトル  true\n1024  Cafe\u0301 👩‍💻           false\n",
    );
  });

  test("shortens its widest text to fit, but no number, and at last cuts lines", async () => {
    expect(await printed(ISSUES, "", { width: 21 })).toBe(
      "  ID  TITLE     OPEN\n   7  日本語…   true\n1024  Cafe\u0301 👩‍💻   false\n",
    );
    const wide = [{ n: 123456789012, a: "abcdefghij", b: "abcdefghij" }];
    expect(await printed(wide, "", { width: 24 })).toBe("           N  A       B\n123456789012  abcde…  a…\n");
  });

  test("of one record has a line a key, and of lone values no heading", async () => {
    expect(await printed({ id: 7, title: "Docs" }, "", { width: 80 })).toBe("ID     7\nTITLE  Docs\n");
    expect(await printed(["a", "b"], "", { width: 80 })).toBe("a\nb\n");
    expect(await printed([], "", { width: 80, columns: ["id"] })).toBe("");
  });

  test("of a stream grows for a later, wider cell", async () => {
    const rows = [...Array(150).fill({ a: "x" }), { a: "much wider" }];
    expect(await printed(stream(rows), "", { width: 80 })).toBe(`A\n${"x\n".repeat(150)}much wider\n`);
  });

  test("in a pipe is whole, and no cell breaks a row", async () => {
    const rows = [{ a: "1\t2\r\n3\\n", b: "x".repeat(200), c: "unseen" }, { b: null }];
    expect(await printed(rows, "", { columns: ["b", "a"] })).toBe(`${"x".repeat(200)}\t1\\t2\\r\\n3\\\\n\n\t\n`);
  });

  test("gives way to text, which gets each row of a stream", async () => {
    expect(await printed(ISSUES, "", { text: (all) => `${all.length} issues` })).toBe("2 issues\n");
    expect(await printed(stream(ISSUES), "", { text: ({ id }) => `#${id}\n` })).toBe("#7\n#1024\n");
    expect(await printed(ISSUES, "--columns id", { text: () => "no" })).toBe("7\n1024\n");
  });
});

test.each(["table", "json", "jsonl", "csv", "yaml", "text"])("%s lets no control reach a terminal", async (format) => {
  const nasty = "a\x1b[2J\x9b\x07\r\x7f\u202ez";
  const options = { width: 200, text: format === "text" ? () => nasty : undefined };
  const text = await printed(
    [{ [nasty]: nasty, deep: [nasty] }],
    `--format ${format.replace("text", "table")}`,
    options,
  );
  expect(text).toMatch(/^[ -~\n]*\[2J[ -~\n]*$/);
});

test("what JSON lacks has one form in every format", async () => {
  const row = {
    big: -(2n ** 64n),
    date: new Date(0),
    map: new Map([[1, new Set([2n])]]),
    url: new URL("http://localhost/a b"),
    bytes: Buffer.from("xhi").subarray(1),
    nan: NaN,
    none: undefined,
  };
  const [big, date, url] = ["-18446744073709551616", "1970-01-01T00:00:00.000Z", "http://localhost/a%20b"];
  const data = { big, date, map: { 1: ["2"] }, url, bytes: "aGk=", nan: null };
  expect(await printed(row, "--json")).toBe(`${JSON.stringify(data)}\n`);
  expect(parse(await printed(row, "--format yaml"), { version: "1.1" })).toEqual(data);
  expect(await printed(row)).toBe(`${big}\t${date}\t{"1":["2"]}\t${url}\taGk=\t\t\n`);
  expect(await printed(row, "--format csv")).toBe(
    `big,date,map,url,bytes,nan,none\n${big},${date},"{""1"":[""2""]}",${url},aGk=,,\n`,
  );
});

test("JSON and YAML read back as the data, from an array or a stream", async () => {
  const tricky = fc.constantFrom(
    "no",
    "<<",
    "=",
    "1_000",
    "0o7",
    " \n",
    "a\n\n",
    "\n a",
    "---",
    "\ufeff",
    "\x85",
    "\u2028",
  );
  const text = fc.oneof(tricky, fc.string({ unit: "binary" }), fc.string({ unit: fc.constantFrom(..."a :#-\n\t\"'") }));
  const rows = fc.array(fc.oneof(text, fc.dictionary(text, fc.oneof(text, fc.integer(), fc.array(text)))));
  const property = fc.asyncProperty(rows, fc.boolean(), async (data, streams) => {
    const source = () => (streams ? stream(data) : data);
    const expected = JSON.stringify(data);
    expect(JSON.stringify(JSON.parse(await printed(source(), "--json")))).toBe(expected);
    const yaml = await printed(source(), "--format yaml");
    for (const version of ["1.1", "1.2"] as const) expect(JSON.stringify(parse(yaml, { version }))).toBe(expected);
  });
  await fc.assert(property, { seed: 14, numRuns: 100 });
});

test.each([
  ["json", "[]\n"],
  ["jsonl", ""],
  ["yaml", "[]\n"],
  ["csv", "id\n"],
])("an empty result in %s is %j", async (format, text) => {
  for (const empty of [[], stream([])])
    expect(await printed(empty, `--format ${format}`, { columns: ["id"] })).toBe(text);
});

test("a CSV formula stays text, and a number stays a number", async () => {
  const cells = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\tx", "a;=1", -5, "-5.5", -5n, 'say "hi",\nthen', ""];
  expect(
    await printed(
      cells.map((cell) => ({ "=h": cell })),
      "--format csv",
    ),
  ).toBe(`'=h\n'=1+1\n'+A1\n'-2+3\n'@SUM(A1)\n' =1\n"'\tx"\n"a;=1"\n-5\n-5.5\n-5\n"say ""hi"",\nthen"\n""\n`);
});

test("CSV holds every key of an array, and warns of one that comes late in a stream", async () => {
  const rows = [...Array(300).fill({ a: 1 }), { a: 2, b: 3 }];
  expect(await printed(rows, "--format csv", { columns: ["a"] })).toMatch(/^a,b\n1,\n[^]*\n2,3\n$/);
  expect((await run(stream(rows), "--format csv")).stderr).toMatch(/^warning: the CSV leaves out "b"[^\n]*\n$/);
});

test("--columns picks in every format, and a wrong name lists the known ones", async () => {
  expect(await printed(ISSUES, "--format jsonl --columns OPEN,id")).toBe(
    '{"open":true,"id":7}\n{"open":false,"id":1024}\n',
  );
  for (const rows of [ISSUES, stream(ISSUES)]) {
    expect(await run(rows, "--columns id,constructor")).toEqual({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringContaining('unknown column "constructor" in --columns\nhint: use any of id, title, open\n'),
    });
  }
});

test("a promise, and data that holds itself, are refused by name", async () => {
  const loop = { all: [] as object[] };
  loop.all.push(loop);
  expect((await run(loop)).stderr).toContain("show: the data holds itself");
  expect((await run(Promise.resolve([]))).stderr).toContain("await it first");
});

describe("a stream", () => {
  test("prints a row without waiting for the next, as it was when it came", async () => {
    const stdout = new PassThrough();
    const row = { n: 1 };
    async function* rows() {
      yield row;
      row.n++;
      await until(() => stdout.readableLength);
      yield row;
    }
    expect(await start(rows(), ["--format=jsonl"], {}, { stdout })).toBe(0);
    expect(`${stdout.read()}`).toBe('{"n":1}\n{"n":2}\n');
  });

  test("that fails keeps its rows, and leaves its JSON open", async () => {
    async function* rows() {
      yield 1;
      throw new Error("lost");
    }
    expect(await run(rows(), "--json")).toMatchObject({
      exitCode: 1,
      stdout: "[1",
      stderr: expect.stringContaining("lost"),
    });
  });

  test("prints no row that comes after the run is stopped", async () => {
    const [stdout, stopping] = [new PassThrough(), new AbortController()];
    let isClosed = false;
    async function* rows() {
      try {
        yield "early";
        stopping.abort();
        yield "late";
      } finally {
        isClosed = true;
      }
    }
    await start(rows(), [], {}, { stdout, signal: stopping.signal });
    await until(() => isClosed);
    expect(`${stdout.read()}`).toBe("early\n");
  });

  test.each(["jsonl", "json", "csv", "table"])("in %s waits for its reader, and ends when stopped", async (format) => {
    const stdout = new PassThrough();
    const stopping = new AbortController();
    let [made, isClosed] = [0, false];
    async function* rows() {
      try {
        for (;;) yield { id: made++, text: "twenty letters of it" };
      } finally {
        isClosed = true;
      }
    }
    const ended = start(rows(), ["--format", format], {}, { stdout, signal: stopping.signal });
    await until(() => stdout.writableNeedDrain);
    await sleep(50);
    expect(made).toBeLessThan(10_000);
    stopping.abort();
    stdout.resume();
    expect(await ended).toBe(130);
    await until(() => isClosed);
  });
});
