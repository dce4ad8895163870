// Data as lines for people.
import type { Comment, Stats, Summary } from "./model.js";

export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const widths = rows[0]?.map((_, at) => rows.reduce((most, row) => Math.max(most, `${row[at]}`.length), 0)) ?? [];
  return rows.map((row) =>
    row
      .map((cell, at) => `${cell}`.padEnd(widths[at]!))
      .join("  ")
      .trimEnd(),
  );
}

export function recordLines(records: readonly Summary[]): string[] {
  return table(records.map(({ token, status, author, title }) => [token, status, author, title]));
}

export function statsLines({ events, comments, records }: Stats): string[] {
  return table(Object.entries({ ...records, comments, events }));
}

export function scoreOf({ votes }: Comment): number {
  return Object.values(votes).reduce((sum, vote) => sum + vote, 0);
}

/** Each comment with its replies indented under it, the best first. */
export function threadLines(comments: readonly Comment[], parent = 0, indent = ""): string[] {
  return comments
    .filter((comment) => comment.parent === parent)
    .sort((a, b) => scoreOf(b) - scoreOf(a))
    .flatMap((comment) => {
      const text = comment.censored === undefined ? comment.text : `(censored: ${comment.censored})`;
      return [
        `${indent}#${comment.id} ${comment.author}, score ${scoreOf(comment)}`,
        ...text.split(/\r?\n/).map((line) => `${indent}| ${line}`),
        ...threadLines(comments, comment.id, `${indent}    `),
      ];
    });
}
