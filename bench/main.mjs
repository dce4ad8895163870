// Usage: npm run bench [-- --rounds N] [--only startup|tab] [--peers cac,citty]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";

const text = { type: "string" };
const { rounds = "60", only, peers } = parseArgs({ options: { rounds: text, only: text, peers: text } }).values;

console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
if (only !== "tab")
  console.log(
    await (await import("./startup.mjs")).benchStartup(Number(rounds), peers?.split(",").filter(Boolean)),
    "\n",
  );
if (only !== "startup") console.log(await (await import("./tab.mjs")).benchTab());
