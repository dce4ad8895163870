// Stands in for tagline, so that a suite of parsing cases that calls the decorators tests the field functions instead.
// These decorators only take notes. Each class is then replaced by a subclass that declares the same fields by calls.
/* global require, module */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const tagline = require("../../dist/index.entry.cjs");

/** For each class, its fields as `[name, (initial) => value]`. */
const fields = new Map();

function note(declare) {
  return ({ constructor: Class }, name) => fields.set(Class, [...(fields.get(Class) ?? []), [name, declare]]);
}

function withCalls(Class) {
  return class extends Class {
    constructor() {
      super();
      for (const [name, declare] of fields.get(Class) ?? []) this[name] = declare(this[name]);
    }
  };
}

function mounting(mount) {
  return (Class, tags) => {
    const Converted = withCalls(Class);
    return note(() => mount(Converted, tags));
  };
}

function declaring(declare, decorate) {
  return (tags) => (prototype, name) => {
    // The forms differ here on purpose: a decorator refuses a field with no sign of its type, which a call makes a string.
    const hasType = tags.type || tags.choices || new prototype.constructor()[name] !== undefined;
    if (hasType) note((initial) => declare({ ...tags, default: initial }))(prototype, name);
    else decorate(tags)(prototype, name);
  };
}

module.exports = {
  Command: tagline.Command,
  Option: declaring(tagline.option, tagline.Option),
  Positional: declaring(tagline.positional, tagline.Positional),
  Group: mounting(tagline.group),
  Subcommand: mounting(tagline.subcommand),
  Define: (tags) => (Class) => {
    Class.tags = tagline.define(tags);
  },
  generate: (Root, settings) => tagline.generate(withCalls(Root), settings),
};
