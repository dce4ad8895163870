import { Command, CommandError, type CustomType, Define, Option, Positional, UsageError } from "tagline";
import { bytesOf, readLines, write } from "./bytes.js";
import { type Row, SortedRows } from "./sorted-rows.js";

/** A column of the output: `0` for the key, or a file's number and a field's. */
type Column = "0" | { readonly file: number; readonly field: number };

const column: CustomType<Column> = {
  name: "file.field",
  parse(text) {
    if (text === "0") return text;
    const match = /^([12])\.([1-9]\d*)$/.exec(text);
    if (!match) throw new Error("expected 0, or a file and a field such as 2.1");
    return { file: Number(match[1]), field: Number(match[2]) };
  },
};

const FIELD = { long: false, type: "uint32", min: 1, valueName: "FIELD" } as const;
const FILES = { long: false, type: ["uint8"], choices: [1, 2], valueName: "FILENUM" } as const;

@Define({
  description: "Pair the lines of two sorted files that share a field",
  examples: ["coreutils join -t, -1 2 -a 1 orders.csv customers.csv"],
  required: true,
})
export class Join extends Command {
  @Option({ ...FIELD, short: "1", description: "Join on this field of FILE1" }) field1?: number;
  @Option({ ...FIELD, short: "2", description: "Join on this field of FILE2" }) field2?: number;
  @Option({ ...FIELD, short: "j", description: "Join on this field of both" }) field = 1;
  @Option({ ...FILES, short: "a", description: "Also print this file's unpaired lines" }) also: number[] = [];
  @Option({ ...FILES, short: "v", description: "Print only this file's unpaired lines" }) only: number[] = [];
  @Option({ short: "o", long: false, type: [column], separator: ",", description: "The columns to print" })
  columns!: Column[];
  @Option({ short: "e", long: false, valueName: "TEXT", description: "What to print for an empty field" }) empty = "";
  @Option({
    short: "t",
    long: false,
    type: "string",
    valueName: "CHAR",
    validate: (text) => [...text].length === 1 || "expected one character",
    description: "The field separator, in place of blanks",
  })
  separator?: string;
  @Option({ short: "i", description: "Compare keys without case" }) ignoreCase = false;
  @Option({ short: "z", description: "Lines end with NUL" }) zeroTerminated = false;
  @Option({ description: "Pair the first lines, whatever their keys" }) header = false;
  @Option({ description: "Accept input that is out of order" }) nocheckOrder = false;

  @Positional({ type: "file" }) file1!: string;
  @Positional({ type: "file" }) file2!: string;

  validate() {
    if (this.file1 === "-" && this.file2 === "-") throw new UsageError("only one of the files can be standard input");
  }

  async execute() {
    const left = new SortedRows(this.rowsOf(this.file1, this.field1));
    const right = new SortedRows(this.rowsOf(this.file2, this.field2));
    if (this.header) {
      const [first, second] = [await left.takeHeader(), await right.takeHeader()];
      if (first || second) await this.print(first, second);
    }
    let unpaired = false;
    for (;;) {
      const [first, second] = [await left.peek(), await right.peek()];
      if (first && first.key === second?.key) {
        const [lefts, rights] = [await left.takeRun(), await right.takeRun()];
        if (!this.only.length) for (const one of lefts) for (const other of rights) await this.print(one, other);
        continue;
      }
      if (!first && !second) break;
      unpaired = true;
      const file = first && (!second || first.key < second.key) ? 1 : 2;
      (file === 1 ? left : right).take();
      if (!this.also.includes(file) && !this.only.includes(file)) continue;
      await (file === 1 ? this.print(first, undefined) : this.print(undefined, second));
    }
    // Disorder does no harm where every line found its pair.
    const [file, line] = left.disorder ? [this.file1, left.disorder] : [this.file2, right.disorder];
    if (unpaired && line && !this.nocheckOrder) {
      const hint = "sort both files on their join fields, with LC_ALL=C";
      throw new CommandError(`${JSON.stringify(file)} is out of order at line ${line}`, { kind: "unsorted", hint });
    }
  }

  private get lineEnd(): string {
    return this.zeroTerminated ? "\0" : "\n";
  }

  private async *rowsOf(file: string, field = this.field): AsyncGenerator<Row> {
    const separator = this.separator ? bytesOf(this.separator) : /[ \t\n]+/;
    for await (const line of readLines(this.ctx, file, this.lineEnd)) {
      const text = this.separator ? line : line.replace(/^[ \t\n]+/, "");
      const fields = text ? text.split(separator) : [];
      const key = fields[field - 1] ?? "";
      yield {
        fields,
        keyIndex: field - 1,
        key: this.ignoreCase ? key.replace(/[a-z]+/g, (s) => s.toUpperCase()) : key,
      };
    }
  }

  private print(...rows: [Row | undefined, Row | undefined]): Promise<void> {
    const keyed = (rows[0] ?? rows[1])!;
    const key = keyed.fields[keyed.keyIndex];
    const cells = this.columns.length
      ? this.columns.map((place) => (place === "0" ? key : rows[place.file - 1]?.fields[place.field - 1]))
      : [key, ...rows.flatMap((row) => row?.fields.toSpliced(row.keyIndex, 1) ?? [])];
    const line = cells.map((cell) => cell || bytesOf(this.empty)).join(bytesOf(this.separator ?? " "));
    return write(this.ctx, line + this.lineEnd);
  }
}
