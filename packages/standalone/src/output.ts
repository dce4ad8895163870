import type { File, Output } from "@tagline/build";

/** An executable, and its licences beside it. */
export function standaloneFiles(
  name: string,
  isWindows: boolean,
  content: Buffer,
  licences: string,
): Pick<Output, "name" | "executable" | "files"> {
  const executable = isWindows ? `${name}.exe` : name;
  const files = new Map<string, File>([
    [`${name}.LICENSES.txt`, { content: licences }],
    [executable, { content, mode: 0o755 }],
  ]);
  return { name, executable, files };
}
