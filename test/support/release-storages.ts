// Each test file loads the source anew, and so makes its own AsyncLocalStorage. Before Node 24, every promise in the
// process pays for every storage that has been used, so the later files of a worker would grow ever slower.
import { AsyncLocalStorage } from "node:async_hooks";

const { prototype } = AsyncLocalStorage;
const { run } = prototype;
const used = new Set<AsyncLocalStorage<unknown>>();

prototype.run = function (...args) {
  used.add(this);
  return run.apply(this, args);
};

afterAll(() => {
  prototype.run = run;
  for (const storage of used) storage.disable();
});
