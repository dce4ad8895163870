// Keeps the machine that builds out of what is written about a program. The program is read twice, the first time as if
// on another machine on another day, and what differs between the two readings is left out.
import os from "node:os";
import { syncBuiltinESMExports } from "node:module";
import type { CommandNode, FieldNode } from "@tagline/core";
import { defaultText } from "@tagline/help";

/** The text of each tag that is written out, by its node's path and its name. */
export type Reading = Record<string, string | undefined>;

const TEXTS = ["description", "longDescription", "footer"];
const VALUES = ["choices", "min", "max"];

/** Makes this process answer as another machine would, more than a year from now. */
export function disguise(): void {
  const [user, cores, cpus, memory] = [
    { uid: 1, gid: 1, username: "-", homedir: "-", shell: "-" },
    os.availableParallelism(),
    os.cpus(),
    os.totalmem(),
  ];
  Object.assign(os, {
    hostname: () => "-",
    release: () => "0.0.0",
    userInfo: () => user,
    availableParallelism: () => cores * 2 + 3,
    cpus: () => [...cpus, ...cpus, ...cpus],
    totalmem: () => memory * 2,
  });
  syncBuiltinESMExports();
  const { now } = Date;
  Date.now = () => now() + 34_567_890_123;
  globalThis.Date = new Proxy(Date, {
    construct: (Class, args, target) => Reflect.construct(Class, args.length ? args : [Date.now()], target) as object,
  });
}

function eachNode(node: CommandNode, visit: (node: CommandNode | FieldNode, path: string) => void, path = ""): void {
  visit(node, path);
  for (const field of [...node.options, ...node.slots]) visit(field, `${path} .${field.field}`);
  for (const child of node.commands) eachNode(child, visit, `${path} ${child.name}`);
}

export function readTags(root: CommandNode): Reading {
  const reading: Reading = {};
  eachNode(root, (node, path) => {
    for (const key of [...TEXTS, ...VALUES])
      reading[`${path}:${key}`] = (node[key as never] as object | undefined)?.toString();
    if ("shape" in node) reading[`${path}:default`] = defaultText(node);
  });
  return reading;
}

/** Removes from a tree what another reading of it lacks. With `literals`, also any default that is not among them. */
export function keepShared(root: CommandNode, other: Reading, literals?: readonly unknown[]): void {
  const own = readTags(root);
  eachNode(root, (node, path) => {
    const differs = (key: string): boolean => own[`${path}:${key}`] !== other[`${path}:${key}`];
    for (const key of VALUES.filter(differs)) Object.assign(node, { [key]: undefined });
    for (const key of TEXTS.filter(differs)) {
      const words = new Set(other[`${path}:${key}`]?.split(/\s+/));
      Object.assign(node, {
        [key]: own[`${path}:${key}`]?.replace(/\S+/g, (word) => (words.has(word) ? word : "...")),
      });
    }
    if (!("shape" in node)) return;
    const isWritten = !literals || node.defaultMask || [node.default].flat().every((value) => literals.includes(value));
    if (differs("default") || !isWritten) node.defaultMask = "-";
  });
}
