// A base class or a plugin from another package may bring its own copy of tagline. So what marks a class, and what
// the decorators record, is kept under keys that every copy shares.

export function sharedKey(name: string): symbol {
  return Symbol.for(`tagline.${name}`);
}

/** Makes `instanceof Class` hold for instances of the same class in any copy. A subclass keeps the ordinary test. */
export function shareAcrossCopies(Class: abstract new (...args: never) => object, name: string): void {
  const brand = sharedKey(name);
  Object.defineProperty(Class.prototype, brand, { value: true });
  Object.defineProperty(Class, Symbol.hasInstance, {
    configurable: true,
    value(this: unknown, value: unknown): boolean {
      if (this !== Class) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && brand in value && !Object.hasOwn(value, brand);
    },
  });
}
