export * from "./public.js";
export { type Data, isRecord } from "./data.js";
export { describeError, type ErrorData } from "./error-data.js";
export { RECEIVER, type Receiver } from "./receiver.js";
export { interceptWrites, keepForData, type Write, writeData } from "./writes.js";
