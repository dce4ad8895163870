import { basename, dirname, posix } from "node:path";
import { type Graph, libraryFolder, portable, readManifest, TYPESCRIPT } from "@tagline/graph";

/** Where files are, in terms that do not depend on the machine that builds. */
export interface Places {
  /** As a stack names it. */
  name(file: string): string;
  /** Its copy's path in the folder of assets. */
  copy(file: string): string;
  /** Whether its package brings files, so that its modules report paths among those. */
  isCopied(file: string): boolean;
  /** The path that its `__filename` reports, as in the loader's `ModuleFacts`. */
  reported(file: string): string;
}

export function findPlaces({ entry, modules, assets, scripts }: Graph): Places {
  const root = dirname(readManifest(dirname(entry)).path ?? entry);
  const labels = new Map<string, string>();
  function name(file: string): string {
    const library = libraryFolder(file);
    if (!library) return portable(root, file);
    if (!labels.has(library)) {
      const manifest = readManifest(library);
      labels.set(library, [manifest.name ?? basename(library), manifest.version].filter(Boolean).join("@"));
    }
    return `${labels.get(library)}/${portable(library, file)}`;
  }
  const brought = [...assets, ...scripts.keys()];
  const copied = new Set(brought.map(libraryFolder));
  // Files above the project's folder need room above its copy.
  const depth = [...brought, ...modules.keys()].reduce(
    (most, file) => Math.max(most, name(file).split("../").length - 1),
    0,
  );
  const copy = (file: string): string =>
    posix.join(libraryFolder(file) ? "packages" : `project${"/_".repeat(depth)}`, name(file));
  const isCopied = (file: string): boolean => copied.has(libraryFolder(file));
  function reported(file: string): string {
    const uncopied = libraryFolder(file) ? name(file) : portable(dirname(entry), file);
    return (isCopied(file) ? copy(file) : uncopied).replace(TYPESCRIPT, ".$1js");
  }
  return { name, copy, isCopied, reported };
}
