import { run } from "tagline";
import { Hub, settings } from "./hub.ts";

await run(Hub, settings);
