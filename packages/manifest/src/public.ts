// The `tagline/manifest` import. Every name here is a promise to users.
export type {
  Manifest,
  ManifestCommand,
  ManifestField,
  ManifestOldName,
  ManifestOption,
  ManifestSlot,
} from "./format.js";
export { manifest } from "./manifest.js";
export { toArgv, type ToArgvOptions } from "./to-argv.js";
