// The two globals that compiled decorators look for. Both must exist before the first class is defined.

interface MetadataApi {
  metadata?(key: string, value: unknown): (target: object, field: PropertyKey) => void;
  defineMetadata?(key: string, value: unknown, target: object, field: PropertyKey): void;
  getOwnMetadata?(key: string, target: object, field: PropertyKey): unknown;
}

const symbols = Symbol as { metadata?: symbol };
symbols.metadata ??= Symbol.for("Symbol.metadata");

/** Under standard decorators, the key of the object that ties a class to its fields' decorators. */
export const METADATA: symbol = symbols.metadata;

const api = Reflect as MetadataApi;

let lastTarget: object | undefined;
let lastField: PropertyKey | undefined;
let lastType: unknown;

// `emitDecoratorMetadata` reports types by calling `Reflect.metadata`. Loading reflect-metadata for that one function
// would slow every start, so this stands in until a program loads the library itself. Compilers apply a field's
// metadata just before its other decorators, so only the last type need be kept.
const earlier = api.metadata?.bind(api);
const standIn: MetadataApi["metadata"] = (key, value) => (target, field) => {
  // What was here may be another copy of tagline. And reflect-metadata 0.1 leaves an existing function in place.
  if (earlier) earlier(key, value)(target, field);
  else api.defineMetadata?.(key, value, target, field);
  if (key !== "design:type" && key !== "design:paramtypes") return;
  if (value === Function && target === lastTarget && field === lastField) return;
  lastTarget = target;
  lastField = field;
  lastType = key === "design:type" ? value : (value as unknown[])[0];
};
if (!earlier || !api.getOwnMetadata) api.metadata = standIn;

/** The constructor that the compiler emitted for the field now being decorated, or for a method's first parameter. */
export function emittedType(target: object, field: PropertyKey): unknown {
  if (target === lastTarget && field === lastField) return lastType;
  if (!api.getOwnMetadata) return undefined;
  const parameters = api.getOwnMetadata("design:paramtypes", target, field) as unknown[] | undefined;
  return parameters ? parameters[0] : api.getOwnMetadata("design:type", target, field);
}
