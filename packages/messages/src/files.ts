// Reading a user's file.

export const FILES = {
  /** `name` is the option or positional that the file was given to, if there is one. */
  "invalid-value.file": ({ file, name, reason }: { file: string; name?: string; reason: string }): string =>
    `cannot read ${file}${name ? ` for ${name}` : ""}: ${reason}`,
  /** `path` is absent if it may be a secret. */
  "name.file": ({ path }: { path?: string }): string => (path === undefined ? "the file after @" : `"${path}"`),
  /** A file, with the variable that holds its path. */
  "name.named-by": ({ file, origin }: { file: string; origin: string }): string => `${file}, named by ${origin}`,
  "hint.literal-at": "for a value that starts with @, write @@",
  "hint.encoding": "save the file as UTF-8",

  "file.missing": "no such file",
  "file.missing-directory": "no such directory",
  "file.no-path": "the path after @ is missing",
  /** `code` is the system's, such as `EACCES`. */
  "file.refused": ({ code }: { code: string }): string => {
    const reasons: Readonly<Record<string, string | undefined>> = {
      EISDIR: "it is a directory",
      EACCES: "permission denied",
      EPERM: "permission denied",
      ELOOP: "its symbolic links form a loop",
      ENAMETOOLONG: "the name is too long",
    };
    return reasons[code] ?? `the system refused (${code})`;
  },
  "file.too-large": ({ megabytes }: { megabytes: number }): string => `it is larger than ${megabytes} MB`,
  "file.taken": "it can be read only once, and another value has taken it",
  /** `encoding` is absent if it is not known. */
  "file.encoding": ({ encoding }: { encoding?: string }): string =>
    `this is not UTF-8 or UTF-16 text: it ${encoding ? `is ${encoding}` : "may be in a code page such as Windows-1252"}`,
  "file.binary": "this is not UTF-8 or UTF-16 text: it holds a zero byte",
};
