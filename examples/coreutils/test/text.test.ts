import fc from "fast-check";
import { scratch } from "#support/processes";
import { describeWithGnu, expectSame, gnu, ours } from "./gnu.js";

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const RUNS = { seed: 1, numRuns: 60 };
const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 30, size: "max" });

describeWithGnu("arch", () => {
  test("names the machine", () => expectSame("arch"));
});

describeWithGnu("cat", () => {
  const cwd = scratch({
    bytes: EVERY_BYTE,
    open: "a\tb\r",
    blank: "\n\n\nc\r\n\n",
    large: "é line\n\n\n".repeat(20_000),
    "dir/a": "",
  });
  const input = Buffer.from("from\n\n\nstdin");

  test.each(["-n", "-b", "-nb", "-s", "-sn", "-E", "-T", "-v", "-A", "-e", "-t", "-nET", "--squeeze", "--"])(
    "%s",
    (flags) => expectSame(`cat ${flags} bytes open blank blank - large open`, { cwd, input }),
  );
  test.each(["cat", "cat - open -", "cat open absent dir blank"])("%s", (line) => expectSame(line, { cwd, input }));
  test("any input, cut anywhere", () =>
    fc.assert(
      fc.asyncProperty(
        fc.subarray(["-n", "-b", "-s", "-E", "-T", "-v"]),
        text("\n", "\r", "\t", "a", "é"),
        (flags, body) => expectSame(["cat", ...flags], { input: Buffer.from(body), piece: 1 }),
      ),
      RUNS,
    ));
});

describeWithGnu("base32", () => {
  const cwd = scratch({ large: Buffer.concat(Array(600).fill(EVERY_BYTE)) });

  test.each(["base32 large", "base32 -w0 large", "base32 --wrap=7 large", "base32"])("%s", (line) =>
    expectSame(line, { cwd }),
  );
  test("any bytes, there and back", () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 40 }), fc.nat(17), async (bytes, width) => {
        const input = Buffer.from(bytes);
        await expectSame(`base32 -w ${width}`, { input });
        await expectSame("base32 -d", { input: Buffer.from(gnu(["base32", `-w${width}`], { input }).stdout) });
      }),
      RUNS,
    ));
  test.each([
    ["-d", "ME======\nMFRA====MFRGG===\n"],
    ["-di", "MF RG\r\nG=!==\r\n"],
    ["-d", "MFRGGZDF!!!!!!!!"],
  ])("%s of %j", (flags, body) => expectSame(`base32 ${flags}`, { input: Buffer.from(body) }));
  test("a cut-off text fails", async () => {
    expect(await ours(["base32", "-d"], { input: Buffer.from("MFRGGZDFMY") })).toMatchObject({
      status: 1,
      stdout: "abcde",
    });
  });
});

describeWithGnu("join", () => {
  const cwd = scratch({
    a: Buffer.from("\n  1 a\n2\tb  \n2 c\n4 \xff\n6", "latin1"),
    b: "1 x y\n2 p\n2 q\n3 z\n4 w\n",
    "a.csv": "name,id\nann,A\n,b\nbob,d\n",
    "b.csv": "id,town\na,Oslo\nb,\nc,Rome\n",
    unsorted: "1 a\n5 b\n0 c\n",
    zero: "1\na\x002 b\0",
  });

  test.each([
    "a b",
    "- b",
    "-a1 a b",
    "-a 1 -a 2 a b",
    "-v2 a b",
    "-v1 -a2 a b",
    "-a1 -a2 -e ? -o 0,2.2,1.2 -o 2.3 a b",
    "-t, -1 2 -2 1 --header -i -a1 -a2 a.csv b.csv",
    "-t, -j2 --header -e none a.csv a.csv",
    "-z zero zero",
    "unsorted unsorted",
    "unsorted b",
    "--nocheck-order unsorted b",
  ])("%s", (line) => expectSame(`join ${line}`, { cwd, input: Buffer.from("2 in\n") }));

  test("any sorted files", () => {
    const file = fc.array(text("a", "b", ",", ",").map((line) => line.slice(0, 4)));
    const key = (line) => line.split(",")[0];
    const sorted = (lines) => lines.sort((x, y) => +(key(x) > key(y)) - +(key(x) < key(y))).join("\n");
    return fc.assert(
      fc.asyncProperty(file, file, fc.subarray(["-a1", "-v2", "-e_", "-o0,1.2,2.3"]), (a, b, flags) =>
        expectSame(["join", "-t,", ...flags, "a", "b"], { cwd: scratch({ a: sorted(a), b: sorted(b) }) }),
      ),
      RUNS,
    );
  });
});

describeWithGnu("seq", () => {
  test.each([
    "5",
    "0",
    "3 7",
    "10 -3 -4",
    "-2 2",
    "0 0.1 1",
    "1 0.25 2.6",
    "1 2.99",
    "1.50 3",
    "1e2 1e2 1e3",
    "1e-2 1e-2 5e-2",
    "20000",
    "99999999999999999998 100000000000000000001",
    "-s → 3",
    "-w 8 11",
    "-w 001 3",
    "-w -2 10",
    "-w -1 .5 1",
    "-w 9 10.5",
    "-f page-%03g 8 11",
    "-f %g 999998 1000001",
    "-f %g 0.00005 0.00005 0.0002",
    "-f %.0f -0.5 1 3",
    "-f %+.2e -1000 333.3 1000",
    "-f %-6.1f%% 3",
  ])("%s", (line) => expectSame(`seq ${line}`));
});
