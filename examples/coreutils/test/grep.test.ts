import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "#support/processes";
import { describeWithGnu, expectSame } from "./gnu.js";

describeWithGnu("grep", () => {
  const cwd = scratch({
    licence: readFileSync(join(ROOT, "LICENSE")),
    source: readFileSync(join(__dirname, "../src/cat.ts")),
    odd: "run -v\n-- --help\n\n*a^b$c a+b (x) {1} a|b \\ ]\nÉé ɩ㩀 abab aab\r\nno end -V",
  });
  const input = Buffer.from("from -v\nstdin\n");

  test.each([
    "-e -v odd source",
    "-e -- odd",
    "-ve -v odd",
    "-e --help -e -v -n odd",
    "-- -v odd -",
    "-- -- odd",
    "odd -ie-v",
    "--regexp -v",
    "-c the licence source odd",
    "-vc the licence",
    "-in software licence",
    "--color the licence",
    "--color never licence",
    "--colour=always -in -e th -e the licence source",
    "--color=always -c a odd -",
    "--color=always -vn a odd",
    "nowhere odd",
    "a absent odd",
    "-e",
  ])("%s", (line) => expectSame(`grep ${line}`, { cwd, input }));

  test.each(
    String.raw`^$ *a ^* a^b$c a+b (x) {1} a|b \\ a*b \(ab\)\1 a\{2\} \(a\|b\)\+ b\?c$ a** []x] [^]a-z] [\] [[:upper:]]\{,2\}S
      \<a\w*\> \s\S\. é ..\s.$ x* [ a\ \(a [[:nope:]] a\{1`
      .split(/\s+/)
      .concat("", "run\nend"),
  )("the pattern %j", (pattern) => expectSame(["grep", "--color=always", "-e", pattern, "odd", "licence"], { cwd }));

  test("-i folds only ASCII letters", () => expectSame("grep -i --color=always é odd", { cwd }));
});
