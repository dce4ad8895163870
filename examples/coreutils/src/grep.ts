import { Command, CommandError, Define, Option, Positional, UsageError } from "tagline";
import { compile, shiftHighBytes } from "./basic-regexp.js";
import { bytesOf, readLines, write } from "./bytes.js";

@Define({
  description: "Print the lines that match a pattern",
  examples: ["coreutils grep -in todo notes.txt", "coreutils grep -e -v -e -- script.sh"],
})
export class Grep extends Command {
  @Option({ short: "e", dashValue: true, valueName: "PATTERN", description: "A pattern, which may begin with a dash" })
  regexp: string[] = [];
  @Option({ short: "i", description: "Let upper and lower case match each other" }) ignoreCase = false;
  @Option({ short: "v", description: "Select the lines that do not match" }) invertMatch = false;
  @Option({ short: "n", description: "Put its number before each line" }) lineNumber = false;
  @Option({ short: "c", description: "Print only how many lines each file has selected" }) count = false;
  @Option({
    aliases: [{ name: "colour", hidden: true }],
    choices: ["never", "always", "auto"],
    optionalValue: "auto",
    valueName: "WHEN",
    description: "Colour the matches",
  })
  color = "never";

  @Positional({
    type: "string",
    required: true,
    when: (grep) => !grep.regexp.length,
    description: "A basic regular expression, unless -e gives one",
  })
  pattern?: string;
  @Positional({ type: ["path"], valueName: "FILE", description: "Files to search; - is stdin" }) files = ["-"];

  private expressions: RegExp[] = [];
  private isColored = false;

  validate() {
    const patterns = (this.pattern === undefined ? this.regexp : [this.pattern]).flatMap((text) => text.split("\n"));
    this.expressions = patterns.map((pattern) => {
      try {
        return compile(bytesOf(pattern), this.ignoreCase);
      } catch (error) {
        throw new UsageError(
          `invalid pattern ${JSON.stringify(pattern)}: ${(error as Error).message.replace(/.*: /s, "")}`,
        );
      }
    });
  }

  async execute() {
    const { stdout, env } = this.ctx;
    this.isColored =
      this.color === "auto" ? Boolean(stdout.isTTY) && (env["TERM"] ?? "dumb") !== "dumb" : this.color === "always";
    let selected = 0;
    let failed = false;
    for (const file of this.files) {
      try {
        selected += await this.search(file);
      } catch (error) {
        if (!(error instanceof CommandError)) throw error;
        await this.ctx.report(error);
        failed = true;
      }
    }
    if (failed) return 2;
    return selected ? 0 : 1;
  }

  /** Prints what a file has selected, and gives the number of those lines. */
  private async search(file: string): Promise<number> {
    const name = this.files.length > 1 ? this.label(35, file === "-" ? "(standard input)" : bytesOf(file)) : "";
    let [number, selected] = [0, 0];
    for await (const line of readLines(this.ctx, file, "\n")) {
      number++;
      const subject = shiftHighBytes(line);
      if (this.expressions.some((expression) => subject.search(expression) >= 0) === this.invertMatch) continue;
      selected++;
      if (this.count) continue;
      const place = this.lineNumber ? this.label(32, String(number)) : "";
      await write(this.ctx, `${name}${place}${this.isColored ? this.highlight(line, subject) : line}\n`);
    }
    if (this.count) await write(this.ctx, `${name}${selected}\n`);
    return selected;
  }

  /** Colours the leftmost match of any pattern, the longest of those, and so on to the end of the line. */
  private highlight(line: string, subject: string): string {
    let [shown, done] = ["", 0];
    for (let from = 0; from < line.length;) {
      const matches = this.expressions.map((expression) =>
        Object.assign(expression, { lastIndex: from }).exec(subject),
      );
      const [match] = matches
        .filter((each) => each !== null)
        .sort((a, b) => a.index - b.index || b[0].length - a[0].length);
      if (!match) break;
      from = match.index + (match[0].length || 1);
      if (!match[0]) continue;
      shown += line.slice(done, match.index) + this.paint("01;31", line.slice(match.index, from));
      done = from;
    }
    return shown + line.slice(done);
  }

  private label(color: number, text: string): string {
    return this.paint(color, text) + this.paint(36, ":");
  }

  private paint(color: number | string, text: string): string {
    return this.isColored ? `\x1b[${color}m\x1b[K${text}\x1b[m\x1b[K` : text;
  }
}
