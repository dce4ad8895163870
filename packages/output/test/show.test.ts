import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { show } from "tagline/output";
import { parse, parseAllDocuments, stringify } from "yaml";
import { printed, run, start, stream } from "./run.js";
import { asJson, value } from "./samples.js";

async function until(isReady) {
  while (!isReady()) await sleep(5);
}

const ISSUES = [
  { id: 7, title: "日本語のタイトル", open: true },
  { id: 1024, title: "Cafe\u0301 👩‍💻", open: false },
];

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

test("JSON and YAML read back as the data, from a value or a stream", async () => {
  const property = fc.asyncProperty(value, fc.boolean(), async (data, streams) => {
    const source = () => (streams && Array.isArray(data) ? stream(data) : data);
    const expected = JSON.stringify(data);
    expect(JSON.stringify(JSON.parse(await printed(source(), "--json")))).toBe(expected);
    const yaml = await printed(source(), "--format yaml");
    for (const version of ["1.1", "1.2"] as const) expect(JSON.stringify(parse(yaml, { version }))).toBe(expected);
  });
  await fc.assert(property, { seed: 14, numRuns: 200 });
});

test("YAML of ordinary data is laid out as people write it", async () => {
  const issue = {
    id: 7,
    title: 'Say "hi": twice',
    body: "First\n\nSecond\n",
    url: "http://localhost/a#b",
    version: "1.2.3",
    author: { login: "ada", teams: [], keys: {} },
    comments: [{ text: "a\nb", votes: [[1, 2], []] }, null],
  };
  for (const data of [issue, [issue]]) expect(await printed(data, "--format yaml")).toBe(stringify(data));
});

test("each result is a YAML document, and continues a CSV table with the same columns", async () => {
  const results = [{ id: 1 }, [{ id: 2 }], [], { name: "x" }];
  const showAll = async (ctx) => {
    for (const result of results) await show(ctx, result);
  };
  const documents = parseAllDocuments(await printed(showAll, "--format yaml"));
  expect(asJson(documents)).toEqual(results);
  expect(await printed(showAll, "--format csv")).toBe("id\n1\n2\nname\nx\n");
});

test.each(["json", "jsonl", "yaml"])("%s holds no half of a surrogate pair", async (format) => {
  const half = "🚀".slice(0, 1);
  for (const wrap of [(row) => row, (row) => [row]]) {
    const text = await printed(wrap({ [half]: [half] }), `--format ${format}`);
    expect([parse(text)].flat()).toEqual([{ "\ufffd": ["\ufffd"] }]);
  }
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

test("CSV leaves a number in any spelling as it is", async () => {
  expect(await printed(["+5", "-.5", "-1E5", "-5."], "--format csv")).toBe("value\n+5\n-.5\n-1E5\n-5.\n");
});

test("CSV holds every key of an array, and warns of one that comes late in a stream", async () => {
  const rows = [...Array(1500).fill({ a: 1 }), { a: 2, b: 3 }];
  expect(await printed(rows, "--format csv", { columns: ["a"] })).toMatch(/^a,b\n1,\n[^]*\n2,3\n$/);
  expect((await run(stream(rows), "--format csv")).stderr).toMatch(/^warning: the CSV leaves out "b"[^\n]*\n$/);
});

describe("--columns", () => {
  test("picks in every format, and takes a name as a heading has it", async () => {
    expect(await printed(ISSUES, "--format jsonl --columns OPEN,id")).toBe(
      '{"open":true,"id":7}\n{"open":false,"id":1024}\n',
    );
    const row = { closedAt: 1, author: { login: "ada" } };
    expect(await printed(row, "--json --columns CLOSED_AT,AUTHOR.LOGIN")).toBe('{"closedAt":1,"author.login":"ada"}\n');
  });

  test("prefers the very key that is typed", async () => {
    const options = { columns: ["user_name", "_id"] };
    expect(await printed({ user_name: 1, username: 2, _id: 3 }, "--columns username,id", options)).toBe("2\t\n");
  });

  test("succeeds whatever rows come, and warns of a name that none has", async () => {
    const line = "--json --columns id,constructor";
    for (const rows of [ISSUES, stream(ISSUES)]) {
      expect(await run(rows, line)).toEqual({
        exitCode: 0,
        stdout: '[{"id":7},{"id":1024}]\n',
        stderr: 'warning: --columns names "constructor", which no row has; the keys are id, title and open\n',
      });
    }
    expect(await run([], line)).toEqual({ exitCode: 0, stdout: "[]\n", stderr: "" });
    expect((await run(ISSUES, "--columns closed", { columns: ["closed"] })).stderr).toBe("");
  });

  test("reaches no getter and no hidden key that the command has not named", async () => {
    class Account {
      password = "hunter2";
      get token() {
        return "abc";
      }
      toJSON() {
        return { id: 1 };
      }
    }
    expect(await printed([new Account()], "--json --columns id,password,token")).toBe('[{"id":1}]\n');
    expect(await printed([new Account()], "--json --columns token", { columns: ["token"] })).toBe(
      '[{"token":"abc"}]\n',
    );
  });
});

describe("a command's column", () => {
  test("may be a getter", async () => {
    class Account {
      id = 1;
      get name() {
        return "ada";
      }
    }
    const options = { columns: ["name"] };
    expect(await printed([new Account()], "", options)).toBe("ada\n");
    expect(await printed([new Account()], "", { ...options, width: 80 })).toBe("NAME\nada\n");
    expect(await printed([new Account()], "--format csv", options)).toBe("id,name\n1,ada\n");
  });

  test("reaches into nested data, unless the row has that very key", async () => {
    const rows = [{ a: { b: 1 } }, { "a.b": 2, a: { b: 0 } }, { a: null }, { a: new Map([["b", 3]]) }];
    expect(await printed(rows, "", { columns: ["a.b"] })).toBe("1\n2\n\n3\n");
  });

  test("is all that is read of a row", async () => {
    const team = { name: "core", members: [] as object[] };
    team.members.push({ name: "ada", team });
    expect(await printed(team.members, "", { columns: ["name", "team.name"] })).toBe("ada\tcore\n");
    expect(await printed(team.members, "--json --columns name")).toBe('[{"name":"ada"}]\n');
  });
});

test("a promise, and data that holds itself, are refused by name", async () => {
  const loop = { all: [] as object[] };
  loop.all.push(loop);
  expect((await run(loop)).stderr).toContain("show: the data holds itself");
  const record = { inner: {} };
  record.inner = record;
  for (const line of ["--json", "--format yaml"]) {
    expect(await run(record, line)).toMatchObject({ stdout: "", stderr: expect.stringContaining("holds itself") });
  }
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

  test.each([
    ["--format table", {}, "1\n2\tfull\n"],
    ["--format table", { width: 80 }, "ID\n 1\nID  PROBLEM\n 2  full\n"],
    ["--format csv", {}, "id,problem\n1,\n2,full\n"],
    ["--format csv --columns id,problem", {}, "id,problem\n1,\n2,full\n"],
  ])("that is slow loses no late key under %s %j", async (line, options, stdout) => {
    async function* rows() {
      yield { id: 1 };
      await sleep(130);
      yield { id: 2, problem: "full" };
    }
    expect(await run(rows(), line, options)).toEqual({ exitCode: 0, stdout, stderr: "" });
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
