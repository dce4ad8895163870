import { run } from "tagline";
import { Brief, settings } from "./brief.js";

await run(Brief, settings);
