export type Cell = string | number;

/** Numbers tables of text, and keeps each different one once. */
export interface Store {
  /** Each table's rows, by its number. */
  readonly rows: readonly (readonly string[])[];
  list(cells: readonly Cell[]): number;
  record<Name extends string>(layout: Record<Name, number>, cells: Record<Name, Cell>): number;
}

export function createStore(): Store {
  const rows: string[][] = [];
  const numbers = new Map<string, number>();
  const list = (cells: readonly Cell[]): number => {
    const texts = cells.map(String);
    const key = JSON.stringify(texts);
    const known = numbers.get(key);
    if (known !== undefined) return known;
    numbers.set(key, rows.length);
    rows.push(texts);
    return rows.length - 1;
  };
  return { rows, list, record: (layout, cells) => list(Object.keys(layout).map((name) => cells[name as never])) };
}
