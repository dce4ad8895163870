// Everything that the `tagline` command uses.
export { type Bundler, openBundler } from "./bundlers/bundler.js";
export { writeFiles } from "./files.js";
export { loaderExpression, splitFolder } from "./layouts/executables.js";
export { chooseLayout, type Layout, type Output } from "./layouts/layouts.js";
export { bundleParts, type Parts } from "./layouts/parts.js";
export { HEADER_TAGS } from "./transform/mounts.js";
export { type Headers, stage } from "./transform/stage.js";
