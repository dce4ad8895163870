// Everything that the `tagline` command and the standalone layouts use.
export { type Bundler, openBundler } from "./bundlers/bundler.js";
export { rootTable, withSourceNames, writeStage } from "./bundlers/stage-folder.js";
export { type File, writeFiles } from "./files.js";
export { embeddedFiles, loaderExpression, splitFolder, textReader, withUnpackList } from "./layouts/executables.js";
export { bundleForNode, commonNotes, type Layout, type Output } from "./layouts/layout.js";
export { collectLicences } from "./layouts/licences.js";
export { bundleParts, collectParts, loaderCode, type Parts } from "./layouts/parts.js";
export { scriptLayout } from "./layouts/script-layout.js";
export type { Headers } from "./transform/defer.js";
export { HEADER_TAGS } from "./transform/mounts.js";
export { type Stage, stage } from "./transform/stage.js";
