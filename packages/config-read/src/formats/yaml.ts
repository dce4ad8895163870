import { message } from "@tagline/core";
import type * as Yaml from "yaml";
import {
  isNull,
  type Item,
  type LineFinder,
  lineFinder,
  newTable,
  NO_SPAN,
  type Pair,
  type Scalar,
  type Table,
  type Warning,
} from "../document.js";
import { checkLimit } from "../limits.js";
import { LineError } from "../line-error.js";
import { windowsPathWarning } from "../windows-paths.js";
import { tokenize, yamlError } from "./yaml-tokens.js";

type Node = Yaml.ParsedNode | null;

const ONLY_AN_ANCHOR: Warning = { message: message("warning.config-empty", { mark: "&" }) };
const ONLY_A_COMMENT: Warning = { message: message("warning.config-empty", { mark: "#" }) };

class DocumentBuilder {
  private readonly anchors = new Map<string, Item>();
  private aliasCount = 0;
  private mergedCount = 0;

  constructor(
    private readonly library: typeof Yaml,
    private readonly source: string,
    private readonly lineAt: LineFinder,
    /** The anchors that some alias uses. */
    private readonly usedAnchors: ReadonlySet<string>,
  ) {}

  /** `nearLine` is the line for a node that is absent. */
  read(node: Node, nearLine: number): Item {
    if (!node) return { kind: "scalar", line: nearLine, ...NO_SPAN, text: "", form: "null" };
    const { isAlias, isMap, isSeq } = this.library;
    const [start, end] = node.range;
    const line = this.lineAt(start);
    if (isAlias(node)) return { ...this.resolveAlias(node, line), start, end, isAlias: true };

    let item: Item;
    if (isMap(node)) item = this.readMap(node, line);
    else if (isSeq(node)) {
      const items = node.items.map((each) => this.read(each, line));
      const layout = node.flow ? "inline" : "block";
      item = { kind: "list", line, layout, start, end: node.flow ? end : (items.at(-1)?.end ?? end), items };
    } else item = this.readScalar(node, line);
    if (node.anchor) this.anchors.set(node.anchor, item);
    return item;
  }

  private resolveAlias(alias: Yaml.Alias, line: number): Item {
    this.aliasCount++;
    checkLimit("aliases", this.aliasCount, line);
    const anchored = this.anchors.get(alias.source);
    if (!anchored) throw new LineError(line, message("config.yaml-mark"), message("hint.config-quote"));
    return anchored;
  }

  private readScalar(node: Yaml.Scalar.Parsed, line: number): Scalar {
    const [start, rangeEnd] = node.range;
    // The range of a `|` or `>` block includes the blank lines after it, which are a part of it only with a `+`.
    const written = this.source.slice(start, rangeEnd);
    const end = start + (/^[|>]\d?\+/.test(written) ? written.replace(/\n$/, "") : written.trimEnd()).length;
    const form = node.value === null ? "null" : (typeof node.value as Scalar["form"]);
    const plain = node.type === "PLAIN";
    return { kind: "scalar", line, start, end, text: node.source, form, plain, warning: this.findWarning(node) };
  }

  private findWarning({ type, source: text, anchor, range: [start, end] }: Yaml.Scalar.Parsed): Warning | undefined {
    if (type === "QUOTE_DOUBLE") return windowsPathWarning(this.source.slice(start + 1, end - 1), true);
    if (text || type !== "PLAIN") return undefined;
    if (anchor) return this.usedAnchors.has(anchor) ? undefined : ONLY_AN_ANCHOR;
    return /^[ \t]*#[^\s#]/.test(this.source.slice(end, end + 80)) ? ONLY_A_COMMENT : undefined;
  }

  private readMap(node: Yaml.YAMLMap.Parsed, line: number): Table {
    const pairs: Pair[] = [];
    const merged: Item[][] = [];
    const [start, rangeEnd] = node.range;
    let lastEnd = start;
    for (const member of node.items) {
      const key = this.read(member.key, line);
      if (key.kind !== "scalar")
        throw new LineError(key.line, message("config.not-keys"), message("hint.config-quote"));
      // In `{password:abc}` the whole entry is a key. It is not shown, since it may hold a secret.
      if (!member.value) throw new LineError(key.line, message("config.yaml-pair"));
      const value = this.read(member.value, key.line);
      lastEnd = value.end;
      if (key.text === "<<" && key.plain && !key.isAlias) merged.push(value.kind === "list" ? value.items : [value]);
      else {
        const holdsAnchors = this.holdsAnchors(member.value, /^(x-|\.)/.test(key.text));
        pairs.push({ key: key.text, line: key.line, keySpan: { start: key.start, end: key.end }, value, holdsAnchors });
      }
    }
    const table = newTable(line, node.flow ? "inline" : "block", { start, end: node.flow ? rangeEnd : lastEnd });
    return { ...table, pairs: merged.length ? this.merge(merged.flat(), pairs, line) : pairs };
  }

  /** The pairs that `<<` brings in from `sources`, unless their key is taken, and then the table's own. */
  private merge(sources: readonly Item[], own: readonly Pair[], line: number): Pair[] {
    const taken = new Set(own.map(({ key }) => key));
    // A table that is merged a second time adds nothing.
    const pairLists = new Set<readonly Pair[]>();
    for (const source of sources) {
      if (source.kind !== "table") throw new LineError(source.line, message("config.not-keys"));
      pairLists.add(source.pairs);
    }
    const pairs: Pair[] = [];
    for (const list of pairLists) {
      for (const pair of list) {
        if (!taken.has(pair.key)) pairs.push({ ...pair, isMerged: true });
        taken.add(pair.key);
      }
    }
    this.mergedCount += pairs.length;
    checkLimit("values", this.mergedCount, line);
    return pairs.concat(own);
  }

  /** Whether a node is there only for its anchors. Under an `x-` key, as Compose has them, they need not be in use. */
  private holdsAnchors(node: Node, isExtension: boolean): boolean {
    if (node?.anchor && (isExtension || this.usedAnchors.has(node.anchor))) return true;
    let inner: readonly Node[] = [];
    if (this.library.isMap(node)) inner = node.items.map(({ value }) => value);
    if (this.library.isSeq(node)) inner = node.items;
    if (isExtension) return inner.some((each) => this.holdsAnchors(each, true));
    return inner.length > 0 && inner.every((each) => this.holdsAnchors(each, false));
  }
}

type Position = number | readonly number[] | { readonly offset: number };

function toOffset(position: Position): number {
  if (typeof position === "number") return position;
  return "offset" in position ? position.offset : (position[0] ?? 0);
}

/** A composer that throws at the first mistake. Left to itself it would go on, and make an error for each of a million. */
function strictComposer({ Composer }: typeof Yaml, lineAt: LineFinder): Yaml.Composer {
  // Repeated keys are found later, along with those that differ only in spelling.
  const composer = new Composer({ schema: "core", resolveKnownTags: false, uniqueKeys: false });
  // The composer catches some errors and reports them again, in other words.
  let first: LineError | undefined;
  function onError(position: Position, code: Yaml.ErrorCode, text: string, isWarning?: boolean): void {
    if (isWarning && code !== "TAG_RESOLVE_FAILED") return;
    first ??= yamlError(lineAt(toOffset(position)), text, code);
    throw first;
  }
  return Object.assign(composer, { onError } as object);
}

export async function readYaml(source: string): Promise<Item> {
  const library = await import("yaml");
  const lineAt = lineFinder(source);
  const usedAnchors = new Set<string>();
  const tokens = tokenize(library, source, lineAt, usedAnchors);
  let found: Item | undefined;
  for (const { errors, contents } of strictComposer(library, lineAt).compose(tokens, true, source.length)) {
    const [error] = errors;
    if (error) throw yamlError(lineAt(error.pos[0]), error.message, error.code);
    const item = new DocumentBuilder(library, source, lineAt, usedAnchors).read(contents, 1);
    if (isNull(item)) continue;
    if (found) throw new LineError(item.line, message("config.yaml-documents"));
    found = item;
  }
  return found ?? newTable(1);
}
