import type { StandardSchema, ValueType } from "./value-type.js";

type Result = Awaited<ReturnType<StandardSchema["~standard"]["validate"]>>;

function unwrap(result: Result): unknown {
  if (result.issues) throw new Error(result.issues.map((issue) => issue.message).join("; "));
  return result.value;
}

export function schemaType(schema: StandardSchema): ValueType {
  return {
    name: "value",
    parse(text) {
      const result = schema["~standard"].validate(text);
      return "then" in result ? result.then(unwrap) : unwrap(result);
    },
  };
}
