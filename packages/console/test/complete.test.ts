import { Command, generate, Option, Positional } from "tagline";
import { scratch } from "#support/processes";
import { completeLine } from "../src/complete.js";

class Cat extends Command {
  @Option({ choices: ["fast", "faster"] }) mode?: string;
  @Positional({ type: ["path"] }) files!: string[];
}

const cwd = scratch({ "my file.txt": "", "it's $5": "", "dir one/inner": "", "#tag": "" });
const menu = { root: Cat, expansions: { $: () => ({ USER: "ada", USES: "2", DIR: "dir one", "a.b": "c" }) } };
const find = async (argv) => ({
  suggestions: (await generate(Cat).complete(argv, { cwd })).map(({ value }) => ({
    value,
    label: value,
    group: "",
    space: !value.endsWith("/"),
  })),
});

/** `^` is the cursor. */
async function tab(line) {
  const [before, after] = line.split("^");
  const state = { menu: "main", values: {}, exitCode: 0, env: {}, cwd };
  const { remove = 0, insert = "" } = (await completeLine(before, after, { menu, state }, find)) ?? {};
  return `${before.slice(0, before.length - remove)}${insert}^${after}`;
}

test.each([
  ["--mo^", "--mode ^"],
  ["--mode=f^", "--mode=fast^"],
  ["my^", "my\\ file.txt ^"],
  ["my\\^", "my\\ file.txt ^"],
  ["'my^", "'my file.txt' ^"],
  ["'my'^", "'my'\\ file.txt ^"],
  ["it^", "it\\'s\\ \\$5 ^"],
  ['"it^', '"it\'s \\$5" ^'],
  ["'it^", "'it'\\''s $5' ^"],
  ['"di^', '"dir one/^'],
  ["\\#^", "\\#tag ^"],
  ["my^ other", "my\\ file.txt^ other"],
  ["x # my^", "x # my^"],
  ["'a\nb' my^", "'a\nb' my\\ file.txt ^"],
  ["$U^", "$USE^"],
  ["/home/$D^/x", "/home/$DIR^/x"],
  ['"a $D^', '"a $DIR^'],
  ["${D^", "${DIR}^"],
  ["${D^}", "${DIR^}"],
  ["$D^x", "${DIR}^x"],
  ["$a^", "${a.b}^"],
  ["$Z^", "$Z^"],
  ["'$D^", "'$D^"],
  ["\\$D^", "\\$D^"],
  ["$DIR/i^", "$DIR/inner ^"],
])("%j becomes %j", async (line, completed) => {
  expect(await tab(line)).toBe(completed);
});
