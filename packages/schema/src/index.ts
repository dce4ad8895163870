export { areAlternatives } from "./alternatives.js";
export { type Dialect, fieldSchema, type SchemaField, typeName } from "./field.js";
export { isSchema, type JsonSchema } from "./json-schema.js";
export { allowsKey, type OutputKey, outputKeys, outputTypes } from "./keys.js";
export { outputSchema } from "./output.js";
export { joinSentences } from "./sentences.js";
export { canBe, followReference, resolveShape, type Shape } from "./shape.js";
