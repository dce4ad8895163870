import { fstatSync, statSync } from "node:fs";
import { Command, CommandError, Define, Option, Positional } from "tagline";
import { read, write } from "./bytes.js";
import { locate } from "./files.js";

/** `^A` for a control character, and `M-` before a byte with its high bit set. */
function caret(byte: string): string {
  const code = byte.charCodeAt(0);
  const low = code & 0x7f;
  return (
    (code > low ? "M-" : "") +
    (low < 32 || low === 127 ? `^${String.fromCharCode(low ^ 64)}` : String.fromCharCode(low))
  );
}

@Define({ description: "Join files end to end", examples: ["coreutils cat -n intro.txt - outro.txt"] })
export class Cat extends Command {
  @Option({ short: "n", description: "Number all lines" }) number = false;
  @Option({ short: "b", description: "Number the lines that are not empty" }) numberNonblank = false;
  @Option({ short: "s", description: "Print one empty line for several" }) squeezeBlank = false;
  @Option({ short: "E", description: "Print $ at the end of each line" }) showEnds = false;
  @Option({ short: "T", description: "Print tabs as ^I" }) showTabs = false;
  @Option({ short: "v", description: "Print other control bytes with ^ and M-" }) showNonprinting = false;
  @Positional({ type: ["path"], valueName: "FILE", description: "Files to read; - is stdin" }) files = ["-"];

  @Option({ short: "A", description: "The same as -vET" })
  showAll() {
    this.showNonprinting = true;
    this.showEnds = true;
    this.showTabs = true;
  }

  @Option({ short: "e", long: false, description: "The same as -vE" })
  showNonprintingAndEnds() {
    this.showNonprinting = true;
    this.showEnds = true;
  }

  @Option({ short: "t", long: false, description: "The same as -vT" })
  showNonprintingAndTabs() {
    this.showNonprinting = true;
    this.showTabs = true;
  }

  // A line may go on in the next piece of input, or in the next file.
  private lineNumber = 0;
  private midLine = false;
  private afterEmpty = false;
  private heldReturn = "";

  async execute() {
    let exitCode = 0;
    for (const file of this.files) {
      try {
        if (this.isOutput(file)) throw new CommandError(`${JSON.stringify(file)}: the input is the output`);
        for await (const chunk of read(this.ctx, file)) await write(this.ctx, this.markEnds(this.layOut(chunk)));
      } catch (error) {
        if (!(error instanceof CommandError)) throw error;
        await this.ctx.report(error);
        exitCode = 1;
      }
    }
    await write(this.ctx, this.heldReturn);
    return exitCode;
  }

  /** `cat log >> log` would fill the disk. */
  private isOutput(file: string): boolean {
    const statOf = (stream: object) => ("fd" in stream ? fstatSync(Number(stream.fd)) : undefined);
    try {
      const output = statOf(this.ctx.stdout);
      const input = file === "-" ? statOf(this.ctx.stdin) : statSync(locate(this.ctx, file));
      return Boolean(output?.isFile() && input?.size && input.ino === output.ino && input.dev === output.dev);
    } catch {
      // Reading the file will tell what is wrong with it.
      return false;
    }
  }

  private layOut(chunk: string): string {
    if (!this.number && !this.numberNonblank && !this.squeezeBlank) return this.showBytes(chunk);
    return chunk.replace(/[^\n]*\n|[^\n]+/g, (line) => {
      const empty = !this.midLine && line === "\n";
      if (empty && this.afterEmpty && this.squeezeBlank) return "";
      const numbered = !this.midLine && (this.numberNonblank ? !empty : this.number);
      this.afterEmpty = empty;
      this.midLine = !line.endsWith("\n");
      return (numbered ? `${String(++this.lineNumber).padStart(6)}\t` : "") + this.showBytes(line);
    });
  }

  private showBytes(bytes: string): string {
    const shown = this.showNonprinting ? bytes.replace(/[^\t\n -~]/g, caret) : bytes;
    return this.showTabs ? shown.replaceAll("\t", "^I") : shown;
  }

  /** A carriage return waits for the next byte, since it is `^M` only before a newline. */
  private markEnds(bytes: string): string {
    if (!this.showEnds) return bytes;
    const whole = this.heldReturn + bytes;
    this.heldReturn = whole.endsWith("\r") ? "\r" : "";
    return (this.heldReturn ? whole.slice(0, -1) : whole).replace(/\r?\n/g, (end) => (end === "\n" ? "$\n" : "^M$\n"));
  }
}
