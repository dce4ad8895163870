import { manifest } from "tagline/manifest";
import { programOf } from "../../manifest/test/trees.js";
import { compareManifests } from "../src/index.js";

const whole = (spec) => ({
  options: {},
  slots: {},
  ...spec,
  commands: Object.fromEntries(Object.entries(spec.commands ?? {}).map(([name, child]) => [name, whole(child)])),
});

export const manifestFor = ({ settings, ...spec }) => manifest(programOf(whole(spec), { name: "demo", ...settings }));

/** The changes between two manifests, each marked `!` if it is breaking and `+` if not. */
export const changesBetween = (old, now) =>
  compareManifests(old, now).map(({ subject, text, isBreaking }) => `${isBreaking ? "!" : "+"} ${subject}: ${text}`);
