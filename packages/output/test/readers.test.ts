// Python's readers, which share no code with the writers. PyYAML reads YAML 1.1.
import fc from "fast-check";
import { describeWith, exec, succeed } from "#support/processes";
import { printed } from "./run.js";
import { asJson, scalar, value } from "./samples.js";

const python = ["python3", "/usr/bin/python3"].find(
  (name) => exec("sh", ["-c", '"$0" -c "import yaml"', name], { env: process.env }).status === 0,
);

/** Returns what a Python expression makes of each `text`. */
function read(expression, texts) {
  const program = `import csv, io, json, sys, yaml; json.dump([${expression} for text in json.load(sys.stdin.buffer)], sys.stdout)`;
  return JSON.parse(succeed(python, ["-c", program], { input: JSON.stringify(texts), env: process.env }));
}

async function printAll(samples, line) {
  const texts: string[] = [];
  for (const sample of samples) texts.push(await printed(sample, line));
  return texts;
}

describeWith(python ?? "python3-yaml")("read by Python", () => {
  const values = fc.sample(value, { seed: 22, numRuns: Number(process.env.RUNS ?? 400) });

  test.each([
    ["json", "json.loads(text.encode())"],
    ["yaml", "yaml.safe_load(text)"],
  ])("%s is the same data", async (format, expression) => {
    const results = read(expression, await printAll(values, `--format ${format}`));
    results.forEach((result, index) => expect(result).toEqual(asJson(values[index])));
  });

  test("csv is the same cells, with a mark before each formula and nothing else", async () => {
    const rows = fc.sample(fc.record({ a: scalar, b: scalar }), { seed: 22, numRuns: 1500 });
    // Python 3.10 and older refuse a NUL.
    const usable = rows.filter((row) => !JSON.stringify(row).includes("\\u0000"));
    const texts = await printAll([usable], "--format csv");
    const [[heading, ...lines]] = read("list(csv.reader(io.StringIO(text, newline=''), strict=True))", texts);
    const expected = (cell) => {
      const text = String(cell ?? "");
      const isNumber = text === text.trim() && Number.isFinite(Number(text.replace(/e[-+]?\d+$/i, "")));
      return /^[\t\r\n]|^\s*[-+=@]/.test(text) && !isNumber ? `'${text}` : text;
    };
    expect(heading).toEqual(["a", "b"]);
    expect(lines).toEqual(usable.map(({ a, b }) => [expected(a), expected(b)]));
  });
});
