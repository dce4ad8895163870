/** A line, split into fields. */
export interface Row {
  readonly fields: readonly string[];
  readonly keyIndex: number;
  /** The key as it is compared. */
  readonly key: string;
}

/** Reads rows one ahead, and notes where their keys stop rising. */
export class SortedRows {
  /** The number of the first line that is out of order. */
  disorder: number | undefined;
  private ahead: Row | undefined;
  private lastKey = "";
  private line = 0;

  constructor(private readonly rows: AsyncIterator<Row, void>) {}

  /** The next row, which stays next until it is taken. */
  async peek(): Promise<Row | undefined> {
    if (this.ahead) return this.ahead;
    const { done, value } = await this.rows.next();
    if (done) return undefined;
    this.line++;
    if (value.key < this.lastKey) this.disorder ??= this.line;
    this.lastKey = value.key;
    this.ahead = value;
    return value;
  }

  take(): void {
    this.ahead = undefined;
  }

  /** Takes the next row, and leaves it out of the order. */
  async takeHeader(): Promise<Row | undefined> {
    const row = await this.peek();
    this.take();
    this.lastKey = "";
    return row;
  }

  /** Takes the next row, and all after it with the same key. */
  async takeRun(): Promise<Row[]> {
    const run: Row[] = [];
    let row = await this.peek();
    while (row && row.key === (run[0] ?? row).key) {
      run.push(row);
      this.take();
      row = await this.peek();
    }
    return run;
  }
}
