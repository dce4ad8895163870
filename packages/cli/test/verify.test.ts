import { loadWhole } from "@tagline/testing";
import { project } from "#support/processes";
import { declare } from "../../core/test/declare.js";
import { checkPages } from "../../inspect/src/check-pages.js";
import { scriptsIn } from "../src/page-scripts.js";
import { tagline } from "./cli.js";

const port = { type: "uint16", env: "PORT" };
const Tool = declare({
  options: { verbose: { type: "boolean" } },
  commands: {
    serve: { options: { port, mode: { choices: ["dev", "prod"] }, tag: { type: { map: "integer" } } } },
    add: { options: { title: { type: "string", required: true } }, slots: { file: { type: "file", required: true } } },
    show: { slots: { id: { type: "integer", required: true, env: "ID" } } },
  },
});

async function verify(page) {
  const { grammar } = await loadWhole(Tool, { name: "tool" });
  const { count, faults } = await checkPages(grammar!, [
    { file: "", paths: ["src/main.ts"], scripts: await scriptsIn(page) },
  ]);
  return [count, ...faults.map(({ line, message, hint }) => `${line}: ${message}${hint ? ` (${hint})` : ""}`)];
}
const block = (code, language = "sh") => `\`\`\`${language}\n${code}\n\`\`\`\n`;

// In each, the call is found and parses, and would not if `--verbose` were misspelled.
test.each([
  "tool --verbose serve # tool nope",
  "cat x|tool --verbose serve>out 2>&1&&echo tool nope;ls",
  "tool serve \\\n  --port 80 \\\n  --verbose",
  'PORT=$P sudo -u www ./bin/tool --verbose serve --port $PORT --mode "${MODE:-dev}" --tag a=$A',
  "tool --verbose serve --port=<port> --mode <dev|prod>",
  'tool --verbose add <your file> --title "<title>" < in.txt',
  'echo "id: $(tool --verbose show "$(cat id | head -1)")"',
  "diff <(tool --verbose show `cat id`) old",
  "tool --verbose add - --title 'a | b;\n$c' <<'END'\ntool nope, it's text\nEND",
  "tool $FLAGS serve $MORE --verbose",
  "tool --verbose <command> --anything",
  "tool add [OPTIONS] [--title <title>] --verbose ...",
  'for id in 1 2; do tool show $id --verbose "$@"; done',
  "ls | xargs -n 1 tool --verbose show",
  "export ID=1\ntool --verbose show",
  "npm install tool\nnpx -y tool@latest --verbose serve",
  "npx tsx ./src/main.ts --verbose add *.md --title $'a\\'b'",
  "$ tool --verbose serve\ntool is listening; it's ready",
  "ada@box:~/app$ tool serve \\\n> --verbose\ntool nope",
  "$ tool nope\nerror: unknown command\n$ cat <<END |\n> it's\n> END\n$ tool --verbose serve",
  "> tool --verbose serve\ntool nope",
])("%j", async (code) => {
  expect(await verify(block(code))).toEqual([1]);
  expect(await verify(block(code.replace("--verbose", "--verbos")))).toEqual([
    1,
    expect.stringContaining('"--verbos" (did you mean --verbose?)'),
  ]);
});

test.each([
  ["tool serve --port 70000 --mode $MODE", 'invalid value "70000" for --port'],
  ["tool serve --port '$PORT'", 'invalid value "$PORT"'],
  ["PORT=x tool serve", "from PORT"],
  ["tool add $FILE", "missing option --title"],
  ['tool show 1 "$MORE"', 'unexpected argument "…"'],
  ["tool show 1 --port 80", "serve"],
  ["tool add 'a", "never closed"],
])("%j does not parse", async (code, reason) => {
  expect(await verify(block(code))).toEqual([1, expect.stringContaining(reason)]);
});

test("only shell blocks and prompts count, wherever they are nested, and each fault has its line", async () => {
  const page = [
    "Run `tool nope`.\n",
    block("tool nope", "js") + block("tool nope", "") + block("tool nope", "sh no-verify"),
    "<!--\n" + block("tool nope") + "-->\n",
    "1. Then:\n\n   ~~~Bash title=x\n   true\n   tool one\n   ~~~\n",
    "> ```text\n> $ tool two\n> ```\n",
    "    $ tool three",
  ].join("\n");
  const lineOf = (word) => page.split("\n").findIndex((line) => line.includes(word)) + 1;
  expect(await verify(page)).toEqual([
    3,
    ...["one", "two", "three"].map((word) => `${lineOf(word)}: unknown command "${word}"`),
  ]);
});

test("the command reports file:line with the hint, runs nothing, and fails if it finds no line", () => {
  const cwd = project({
    "main.js": `
      import { Command, option, run } from "tagline";
      class Tool extends Command { port = option({ default: 80 }); execute() { throw new Error("it ran"); } }
      await run(Tool);`,
    "good.md": block("tool --port 1"),
    "bad.md": `\ufeff# Use\n\n${block("tool \\\n  --prot 1")}`.replaceAll("\n", "\r\n"),
    "none.md": "tool",
  });
  const run = (...files) => tagline(cwd, "docs", "main.js", "--verify", ...files);
  expect(run("good.md", "none.md")).toMatchObject({ status: 0, stdout: "1 command line parsed.\n", stderr: "" });
  expect(run("good.md", "bad.md")).toMatchObject({
    status: 1,
    stdout: 'bad.md:4: unknown option "--prot"\n  hint: did you mean --port?\n',
    stderr: "error: 1 of 2 command lines did not parse\n",
  });
  expect(run("none.md")).toMatchObject({ status: 1, stderr: expect.stringContaining('calls "tool"') });
});
