/** The position of the quote that closes the cell which opens at `start`, or -1. Two quotes in a row are text. */
function closingQuote(row: string, start: number): number {
  let position = row.indexOf('"', start + 1);
  while (position >= 0 && row[position + 1] === '"') position = row.indexOf('"', position + 2);
  return position;
}

/** Up to `limit` cells of a CSV row. Returns nothing if a quoted cell is never closed, or goes on after its quote. */
export function splitCsvRow(row: string, limit: number): string[] | undefined {
  const cells: string[] = [];
  let start = 0;
  while (start <= row.length && cells.length < limit) {
    let end: number;
    if (row[start] === '"') {
      end = closingQuote(row, start) + 1;
      if (end === 0 || (row[end] ?? ",") !== ",") return undefined;
      cells.push(row.slice(start + 1, end - 1).replaceAll('""', '"'));
    } else {
      const comma = row.indexOf(",", start);
      end = comma < 0 ? row.length : comma;
      cells.push(row.slice(start, end));
    }
    start = end + 1;
  }
  return cells;
}
