// Checks that JSON from a request, or from the data file, is a change.
import { type Change, STATUSES } from "../model.js";
import { Refusal } from "./refusal.js";

type Check = (value: unknown) => boolean;

const matches = (pattern: RegExp) => (value: unknown) => typeof value === "string" && pattern.test(value);
const oneOf = (allowed: readonly unknown[]) => (value: unknown) => allowed.includes(value);
const listOf = (check: Check) => (value: unknown) => Array.isArray(value) && value.every(check);

const isLine = matches(/^(?=.*\S).{1,200}$/u);
const isName = matches(/^(?!\.\.?$)[^/\\\p{Cc}]{1,200}$/u);
const isBase64 = matches(/^[A-Za-z0-9+/]*={0,2}$/);
const isFile: Check = (value) => isName(Object(value).name) && isBase64(Object(value).base64);

/** For each field, its check and what to say when that fails. */
const FIELDS = {
  user: [matches(/^[^\s\p{Cc}]{1,40}$/u), "1 to 40 characters with no space"],
  title: [isLine, "one line of 1 to 200 characters"],
  newTitle: [(value) => value === null || isLine(value), "one line of 1 to 200 characters, or null"],
  reason: [matches(/^.{0,200}$/u), "one line of at most 200 characters"],
  text: [matches(/^(?=.*\S).{1,8000}$/su), "1 to 8,000 characters"],
  files: [listOf(isFile), "a list of { name, base64 }, with no folder in a name"],
  names: [listOf(isName), "a list of file names"],
  status: [oneOf(STATUSES), `one of ${STATUSES.join(", ")}`],
  id: [Number.isSafeInteger, "a comment's number"],
  vote: [oneOf([1, 0, -1]), "1, 0 or -1"],
} satisfies Record<string, [Check, string]>;

const SHAPES = new Map<unknown, Record<string, keyof typeof FIELDS>>([
  ["create", { title: "title", files: "files" }],
  ["edit", { title: "newTitle", files: "files", remove: "names" }],
  ["set-status", { status: "status", reason: "reason" }],
  ["comment", { parent: "id", text: "text" }],
  ["vote", { comment: "id", vote: "vote" }],
  ["censor-comment", { comment: "id", reason: "reason" }],
]);

/** The change, and who made it, without any other field. */
export function toChange(json: unknown): Change & { user: string } {
  const given = Object(json);
  const shape = SHAPES.get(given.type);
  if (!shape) throw new Refusal(400, `the type must be one of ${[...SHAPES.keys()].join(", ")}`);
  const fields = Object.entries({ user: "user", ...shape } as const).map(([name, kind]) => {
    const [check, expected] = FIELDS[kind];
    if (!check(given[name])) throw new Refusal(400, `the ${name} must be ${expected}`);
    return [name, given[name]];
  });
  return { type: given.type, ...Object.fromEntries(fields) };
}
