import { z } from "zod";
import { changesBetween, manifestFor } from "./changes.js";

async function changes(old, now) {
  const [before, after] = await Promise.all([old, now].map((output) => manifestFor({ tags: { output } })));
  return changesBetween(before, after).map((line) => line.replace(" demo:", ""));
}

const { object, array, string, number } = z;
const user = object({ login: string() });
const rows = (shape) => array(object(shape));

test.each([
  [rows({ id: number(), title: string() }), rows({ id: number() }), '! lost the output key "title"'],
  [rows({}), rows({ author: user }), '+ gained the output key "author"'],
  [rows({ author: user }), rows({}), '! lost the output key "author"'],
  [object({ author: user }), object({ author: object({}) }), '! lost the output key "author.login"'],
  [rows({ id: number() }), rows({ id: string() }), '! the type of the output key "id" changed from number to string'],
  [rows({ id: number() }), rows({ id: z.int() }), '+ the type of the output key "id" changed from number to integer'],
  [rows({ id: z.int() }), rows({ id: number() }), '! the type of the output key "id" changed from integer to number'],
  [rows({ id: number() }), rows({ id: z.any() }), '! the type of the output key "id" changed from number to any'],
  [rows({ a: user }), rows({ a: string() }), '! the type of the output key "a" changed from object to string'],
  [rows({ a: user }), rows({ a: user.optional() }), '! the output key "a" is now optional'],
  [rows({ a: user.optional() }), rows({ a: user }), '+ the output key "a" is no longer optional'],
  [
    rows({ a: user }),
    rows({ a: user.nullable() }),
    '! the type of the output key "a" changed from object to object or null',
  ],
  [
    rows({ a: user.nullable() }),
    rows({ a: user }),
    '+ the type of the output key "a" changed from object or null to object',
  ],
  [rows({ labels: rows({ name: string() }) }), rows({ labels: rows({}) }), '! lost the output key "labels[].name"'],
  [array(string()), array(number()), "! the type of the output's items changed from string to number"],
  [user, array(user), "! the type of the output changed from object to array"],
  [
    z.record(string(), number()),
    z.record(string(), string()),
    '! the type of the output key "*" changed from number to string',
  ],
  [
    z.union([user, object({ team: string() })]),
    user,
    ['+ the output key "login" is no longer optional', '! lost the output key "team"'],
  ],
  [
    user,
    z.union([user, object({ team: string() })]),
    ['! the output key "login" is now optional', '+ gained the output key "team"'],
  ],
  [user, user.describe("A person"), []],
  [user, undefined, "! no longer declares its output"],
  [undefined, user, "+ now declares its output"],
])("case %#", async (old, now, expected) => {
  expect(await changes(old, now)).toEqual([expected].flat());
});

test("a reference is followed, and is the same as what it points to", async () => {
  const person = (properties) => ({ type: "object", properties });
  const shared = (properties) => ({
    properties: { author: { $ref: "#/$defs/person" }, assignee: { $ref: "#/$defs/person" } },
    $defs: { person: person(properties) },
  });
  const keys = { login: { type: "string" } };
  expect(await changes(shared(keys), { properties: { author: person(keys), assignee: person(keys) } })).toEqual([]);
  expect(await changes(shared(keys), shared({}))).toEqual([
    '! lost the output key "author.login"',
    '! lost the output key "assignee.login"',
  ]);
});

test("a union that contains itself is compared to an end", async () => {
  const tree = (leaf) => {
    const node = z.lazy(() => z.union([object({ leaf }), object({ left: node, right: node }), object({ left: node })]));
    return node;
  };
  expect(await changes(tree(number()), tree(number()))).toEqual([]);
  const found = await changes(tree(number()), tree(string()));
  expect(found[0]).toBe('! the type of the output key "leaf" changed from number to string');
  expect(found.length).toBeLessThan(5);
});
