// A group needs no base class, so nothing but the stack tells its field initializers from any other code.
// The stack is read only to report misuse, and never for an instance that runs.

/** A constructor's frame, as V8 and Bun print it. The code in a promise's executor is not in a class. */
const CONSTRUCTOR_FRAME = /^\s*at new (?!Promise )(\S+)/m;

const FRAMES_READ = 30;

/** The name of the innermost class whose constructor is running, if the stack shows one. */
export function runningConstructor(): string | undefined {
  const limit = Error.stackTraceLimit;
  // Unlike an assignment, this does not throw if `Error` is frozen.
  Reflect.set(Error, "stackTraceLimit", FRAMES_READ);
  const stack = String(new Error().stack);
  Reflect.set(Error, "stackTraceLimit", limit);
  return CONSTRUCTOR_FRAME.exec(stack)?.[1]?.replace("<anonymous>", "");
}

/** Whether it is certain that no constructor is running. A program may format stacks in a way that hides them. */
export function isOutsideConstructor(): boolean {
  if (runningConstructor() !== undefined) return false;
  class Sample {
    readonly isShown = runningConstructor() !== undefined;
  }
  return new Sample().isShown;
}
