import { type Message, message } from "@tagline/core";
import { atLine, type LineError } from "./line-error.js";

const MOST_WARNINGS = 20;

/** The warnings about one file. */
export class FileWarnings {
  private readonly shown: Message[] = [];
  private readonly lines = new Set<number>();
  private count = 0;

  constructor(private readonly file: string) {}

  /** Adds a mistake that is let through. It is described only if there is room for it. */
  addError(describe: () => Pick<LineError, "line" | "problem" | "hint">): void {
    this.count++;
    if (this.count > MOST_WARNINGS) return;
    const { line, problem, hint } = describe();
    this.shown.push(atLine(this.file, line, problem, hint));
  }

  /** Adds a warning, unless its line has one. */
  add(line: number, warning: Message): void {
    if (!this.lines.has(line)) this.addError(() => ({ line, problem: warning }));
    this.lines.add(line);
  }

  get all(): Message[] {
    const count = this.count - MOST_WARNINGS;
    if (count <= 0) return this.shown;
    return [...this.shown, message("warning.config-more", { file: { oneLine: this.file }, count })];
  }
}
