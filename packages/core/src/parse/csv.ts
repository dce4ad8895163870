/** Up to `limit` cells of a CSV row, or `undefined` if a quoted cell is never closed, or goes on after its closing quote. */
export function cellsOf(row: string, limit: number): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; start <= row.length && cells.length < limit; start++) {
    if (row[start] === '"') {
      let close = row.indexOf('"', start + 1);
      while (close >= 0 && row[close + 1] === '"') close = row.indexOf('"', close + 2);
      if (close < 0 || (row[close + 1] ?? ",") !== ",") return undefined;
      cells.push(row.slice(start + 1, close).replaceAll('""', '"'));
      start = close + 1;
    } else {
      const comma = row.indexOf(",", start);
      cells.push(row.slice(start, (start = comma < 0 ? row.length : comma)));
    }
  }
  return cells;
}
