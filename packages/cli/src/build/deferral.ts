// Decides which imports wait until they are needed.
import { isBuiltin } from "node:module";
import { type Graph, type Module, reach } from "./graph.js";
import { hasFixedTags, mentionsOf, rewriteMounts } from "./mounts.js";
import { effectsOf, libraryOf } from "./packages.js";
import { isAtOnce, type Request } from "./requests.js";
import { hasTopLevelAwait } from "./syntax.js";

/**
 * Gives the requests that can wait, and rewrites the mounts among them. A library's re-export waits until it is read, if
 * what it loads is declared free of side effects. An import for `@Subcommand` waits only if `isSplit`.
 */
export function defer({ entry, modules }: Graph, isSplit: boolean): Set<Request> {
  const cached = <Value>(compute: (module: Module) => Value): ((file: string) => Value) => {
    const known = new Map<string, Value>();
    return (file) => (known.has(file) ? known : known.set(file, compute(modules.get(file)!))).get(file)!;
  };
  // The entry has started before anything that waits.
  const targetsOf = ({ links }: Module, requests: readonly Request[]): (string | undefined)[] =>
    requests.map(({ specifier }) => links.get(specifier)).filter((file) => file !== entry);
  const importsOf = cached((module) => targetsOf(module, module.requests.filter(isAtOnce)));
  const awaits = cached(
    ({ syntax, requests, links }) =>
      hasTopLevelAwait(syntax) ||
      requests.some(({ kind, specifier }) => kind === "import" && !links.has(specifier) && !isBuiltin(specifier)),
  );

  const effects = new Map<string, (file: string) => boolean>();
  const isPure = cached(({ file }) => {
    const library = libraryOf(file);
    if (library && !effects.has(library)) effects.set(library, effectsOf(library));
    return library && !effects.get(library)!(file);
  });
  const canWait = cached(({ file }) => [...reach(file, importsOf)].every((each) => isPure(each) && !awaits(each)));

  const deferred = new Set<Request>();
  const mounts = new Map<Request, Module>();
  for (const module of modules.values()) {
    const { file, syntax, requests, links } = module;

    for (const request of requests) {
      const { node, specifier } = request;
      const target = links.get(specifier);
      if (!target || !isAtOnce(request)) continue;
      const isReexport =
        node.type === "ExportNamedDeclaration" || (node.type === "ExportAllDeclaration" && node.exported);
      if (isReexport && libraryOf(file) && canWait(target)) deferred.add(request);
      const isAlone = (): boolean => requests.every((each) => each === request || each.specifier !== specifier);
      if (isSplit && syntax.text.includes("Subcommand") && isAlone() && mentionsOf(syntax, request))
        mounts.set(request, module);
    }
  }

  // A command's tags may come from its base class, but not from the commands that it mounts.
  const basesOf = cached((module) =>
    targetsOf(
      module,
      module.requests.filter((each) => isAtOnce(each) && !mounts.has(each)),
    ),
  );
  const isFixed = cached((module) => hasFixedTags(modules, module));
  for (const [request, { links }] of mounts) {
    if ([...reach(links.get(request.specifier)!, basesOf)].every(isFixed)) deferred.add(request);
  }
  const remainingOf = cached((module) =>
    targetsOf(
      module,
      module.requests.filter((each) => isAtOnce(each) && !deferred.has(each)),
    ),
  );
  for (const [request, { syntax, links }] of mounts) {
    if (deferred.has(request))
      rewriteMounts(syntax, request, ![...reach(links.get(request.specifier)!, remainingOf)].some(awaits));
  }
  return deferred;
}
