export type Cell = string | number | boolean | undefined;

/** Numbers tables of text, and keeps each different one once. */
export interface Store {
  /** Each table's rows, by its number. */
  readonly rows: readonly (readonly string[])[];
  /** The tables that are searched by how a row starts, where the rest are read by position. */
  readonly searched: ReadonlySet<number>;
  list(cells: readonly Cell[]): number;
  sorted(rows: readonly string[]): number;
  record<Name extends string>(layout: Record<Name, number>, cells: Record<Name, Cell>): number;
}

export function createStore(): Store {
  const rows: string[][] = [];
  const searched = new Set<number>();
  const numbers = new Map<string, number>();
  const add = (texts: string[], isSearched: boolean): number => {
    const key = JSON.stringify([isSearched, texts]);
    if (!numbers.has(key)) {
      if (isSearched) searched.add(rows.length);
      numbers.set(key, rows.push(texts) - 1);
    }
    return numbers.get(key)!;
  };
  const textOf = (cell: Cell): string => (cell === true ? "1" : cell === false ? "" : String(cell ?? ""));
  const list = (cells: readonly Cell[]): number => add(cells.map(textOf), false);
  return {
    rows,
    searched,
    list,
    // By bytes, as bash compares them in its binary search.
    sorted: (texts) =>
      add(
        texts
          .map((text) => Buffer.from(text))
          .sort(Buffer.compare)
          .map(String),
        true,
      ),
    record: (layout, cells) => list(Object.keys(layout).map((name) => cells[name as keyof typeof cells])),
  };
}
