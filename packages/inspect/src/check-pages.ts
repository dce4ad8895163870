// Parses the program's command lines in the scripts of some pages.
import type { Grammar } from "@tagline/core";
import { withMisplacedNameHint } from "@tagline/help";
import { callsIn, exampleParser } from "@tagline/testing";

/** A piece of shell script, whose lines are those of the page from `line` on. */
export interface Script {
  readonly line: number;
  readonly text: string;
}

export interface Page {
  readonly file: string;
  /** The entry file's paths, by which a line may call the program too. */
  readonly paths: readonly string[];
  readonly scripts: readonly Script[];
}

export interface Verdict {
  /** How many command lines were found. */
  readonly count: number;
  readonly faults: readonly { file: string; line: number; message: string; hint: string | undefined }[];
}

export async function checkPages(grammar: Grammar, pages: readonly Page[]): Promise<Verdict> {
  const parse = exampleParser(grammar, withMisplacedNameHint);
  const faults: Verdict["faults"][number][] = [];
  let count = 0;
  for (const { file, paths, scripts } of pages) {
    for (const { line, text } of scripts) {
      for (const call of callsIn(grammar, text, paths)) {
        count++;
        const fault = await parse(call);
        if (!fault) continue;
        const { message, hint } = fault;
        faults.push({ file, line: line + text.slice(0, call.start).split("\n").length - 1, message, hint });
      }
    }
  }
  return { count, faults };
}
