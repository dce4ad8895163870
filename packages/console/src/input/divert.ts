import { StringDecoder } from "node:string_decoder";
import type { Output } from "@tagline/core";

/** Hands `listener` all that anyone writes to a stream, in place of writing it. Returns the function that undoes this. */
export function divert(stream: Output, listener: (text: string) => void): () => void {
  const original = Object.getOwnPropertyDescriptor(stream, "write");
  const decoder = new StringDecoder();
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const encoding = rest.find((each) => typeof each === "string") as BufferEncoding | undefined;
    listener(decoder.write(typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk));
    const done = rest.find((each) => typeof each === "function");
    if (done) process.nextTick(done);
    return true;
  };
  return () => {
    if (original) Object.defineProperty(stream, "write", original);
    else Reflect.deleteProperty(stream, "write");
  };
}
