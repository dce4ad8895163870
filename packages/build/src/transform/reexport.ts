/** Code for an ES module that exports these members of an expression's value. A name need not be an identifier. */
export function reexport(expression: string, names: readonly string[]): string {
  const quoted = names.map((name) => JSON.stringify(name));
  const exports = quoted.map((name, index) => `const $${index} = all[${name}]; export { $${index} as ${name} };\n`);
  return `const all = ${expression};\n${exports.join("")}`;
}
