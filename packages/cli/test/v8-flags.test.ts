import { ifAccepted, LESS_INLINING, NO_OPTIMIZER, ROOMY_HEAP } from "../src/v8-flags.js";

test("this Node accepts the build's flags", () => {
  const flags = [...ROOMY_HEAP, LESS_INLINING, NO_OPTIMIZER];
  expect(ifAccepted(flags)).toEqual(flags);
});

test("a Node that lacks one of the flags runs without them", () => {
  expect(ifAccepted([NO_OPTIMIZER, "--no-such-flag-of-v8"])).toEqual([]);
});
