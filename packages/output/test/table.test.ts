import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { show, styles } from "tagline/output";
import { printed, run, stream } from "./run.js";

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

describe("widths", () => {
  test("come from COLUMNS where the terminal reports none", async () => {
    expect(await printed([{ a: "x".repeat(99) }], "", { width: 0, env: { COLUMNS: "10" } })).toBe("A\nxxxxxxxxx…\n");
  });

  test.each([
    ["한글".normalize("NFD"), 4],
    ["がぎ".normalize("NFD"), 4],
    ["हिन्दी", 5],
    ["می\u200cخواهم", 7],
  ])("count %s as %i columns", async (text, width) => {
    const rows = [{ a: text, b: "|" }];
    expect(await printed(rows, "", { width: 80 })).toBe(`${"A".padEnd(width)}  B\n${text}  |\n`);
  });

  test("hold for all rows of a long array, and for a first page that comes late", async () => {
    const rows = [...Array(1200).fill({ a: "x", b: "|" }), { a: "wider", b: "|" }];
    expect(await printed(rows, "", { width: 80 })).toBe(`A      B\n${"x      |\n".repeat(1200)}wider  |\n`);
    async function* late() {
      await sleep(120);
      yield* rows.slice(-2);
    }
    expect(await printed(late(), "", { width: 80 })).toBe("A      B\nx      |\nwider  |\n");
  });

  test("never leave a part of a number", async () => {
    const number = fc.integer({ min: 10 ** 8, max: 10 ** 9 - 1 });
    const cell = fc.oneof(
      number,
      number.map((each) => `used ${each} MB`),
      fc.array(number, { maxLength: 3 }),
      fc.constantFrom("n/a", "a text that is rather long"),
    );
    const row = fc.array(cell, { minLength: 1, maxLength: 8 }).map((cells) => ({ ...cells }));
    const data = fc.oneof(row, fc.array(row, { minLength: 1, maxLength: 3 }));
    const property = fc.asyncProperty(data, fc.integer({ min: 20, max: 80 }), async (rows, width) => {
      const table = await printed(rows, "", { width });
      expect(table.match(/\d{2,}|\d…/g)?.filter((digits) => digits.length !== 9) ?? []).toEqual([]);
      expect(table.split("\n").filter((line) => line.length > width)).toEqual([]);
    });
    await fc.assert(property, { seed: 3, numRuns: 100 });
  });

  test("give way to a number that is all there is to show", async () => {
    expect(await printed({ n: 10n ** 20n }, "", { width: 10 })).toBe(`N  ${10n ** 20n}\n`);
    expect(await printed([10n ** 20n], "", { width: 10 })).toBe(`${10n ** 20n}\n`);
  });
});

describe("column objects", () => {
  const rows = [
    { id: 7, author: { login: "ada" }, labels: ["bug", "ui"], updatedAt: new Date(0), url: "http://localhost/7" },
    { id: 12, author: null, labels: [], updatedAt: new Date(86_400_000), url: "http://localhost/12" },
  ];
  const age = { key: "updatedAt", title: "Age", format: (date, row) => `${date.getUTCDate()}d/${row.id}` };

  test("bring split headings and joined lists, and so does a dotted key", async () => {
    expect(await printed(rows, "", { width: 80, columns: [{ key: "id", align: "left" }, "labels", age] })).toBe(
      "ID  LABELS   Age\n7   bug, ui  1d/7\n12           2d/12\n",
    );
    expect(await printed(rows[0], "--columns author.login,labels,updatedAt", { width: 80 })).toBe(
      "AUTHOR LOGIN  ada\nLABELS        bug, ui\nUPDATED AT    1970-01-01T00:00:00.000Z\n",
    );
    const columns = [{ key: "htmlURL" }, "created_at", "userIDs", "HTTPStatus"];
    expect(await printed([{}], "", { width: 80, columns })).toBe("HTML URL  CREATED AT  USER IDS  HTTP STATUS\n\n");
  });

  test("leave a table of plain keys as it is, even if a key has a dot", async () => {
    const options = { width: 80, columns: ["user.name", "myList"] };
    expect(await printed([{ "user.name": "ada", myList: [1, 2] }], "", options)).toBe(
      "USER.NAME  MYLIST\nada        [1,2]\n",
    );
  });

  test("apply to the keys that --columns picks, but not to a pipe or a data format", async () => {
    const columns = ["labels", { ...age, style: () => "red" }];
    const env = { FORCE_COLOR: "1" };
    expect(await printed(rows, "--columns updatedAt", { width: 80, columns: [age] })).toBe("Age\n1d/7\n2d/12\n");
    expect(await printed(rows[0], "", { columns, env })).toBe('["bug","ui"]\t1970-01-01T00:00:00.000Z\n');
    expect(await printed(rows, "--json", { width: 80, columns, env })).toBe(`${JSON.stringify(rows)}\n`);
  });

  test("keep a whole column, at the cost of the others and then of the edge", async () => {
    const options = { columns: ["updatedAt", { key: "url", whole: true }] };
    expect(await printed([rows[0]], "", { ...options, width: 32 })).toBe(
      "UPDATED AT    URL\n1970-01-01T…  http://localhost/7\n",
    );
    expect(await printed([rows[0]], "", { ...options, width: 20 })).toBe("UPDAT…  URL\n1970-…  http://localhost/7\n");
  });

  test("style a cell after it is measured and shortened, where there is colour", async () => {
    const data = [{ a: "x".repeat(30), b: "y" }];
    const columns = [
      { key: "a", style: (_, row) => (row.b === "y" ? "bold.red" : undefined) },
      { key: "b", style: () => (text) => `\x1b[4m${text}\x1b[24m` },
    ];
    expect(await printed(data, "", { width: 10, columns })).toBe(
      "A        B\n\x1b[1m\x1b[31mxxxxxx…\x1b[39m\x1b[22m  \x1b[4my\x1b[24m\n",
    );
    for (const off of [{ env: { NO_COLOR: "1" } }, { settings: { theme: false } }]) {
      expect(await printed(data, "", { width: 10, columns, ...off })).toBe("A        B\nxxxxxx…  y\n");
    }
    const wrong = await run(data, "", { width: 10, columns: [{ key: "a", style: () => "reddish" }] });
    expect(wrong.stderr).toContain('the column "a": "reddish" is not a style');
  });

  test("keep a server's text as text, also through format and title", async () => {
    const print = (ctx) => {
      const format = (text) => `${styles(ctx).literal("#")}${text}`;
      return show(ctx, [{ a: "\x1b[8m\n", b: ["\x1b[2J"] }], { columns: [{ key: "a", title: "\x07", format }, "b"] });
    };
    expect(await printed(print, "", { width: 80 })).toBe(
      "\\u0007        B\n\x1b[36m#\x1b[39m\\u001b[8m\\n  \\u001b[2J\n",
    );
  });
});
