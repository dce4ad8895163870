export {
  iniEntry,
  iniItem,
  iniText,
  keyText,
  type Literal,
  type Plain,
  quoted,
  textOrNumber,
} from "./describe/literal.js";
export { keyPlacer } from "./describe/outline.js";
export { sampleFile, sampleFormat } from "./describe/sample.js";
export { treeSchema } from "./describe/schema.js";
export {
  currentValue,
  describeRow,
  findOrigin,
  formatRows,
  maskStoredLines,
  type Row,
  rowsForLine,
} from "./describe/show.js";
export { endOfLine, isNull, type Item, type List, type Pair, type Scalar, type Span, type Table } from "./document.js";
export type { ConfigFile } from "./file-layer.js";
export { formatForPath, type FormatName } from "./formats/table.js";
export { separateAddresses } from "./indented-addresses.js";
export { hintForUnknownKey, shownKey } from "./key-hints.js";
export { fold, isMainSection, Keys } from "./keys.js";
export { LIMITS } from "./limits.js";
export { LineError, toProblem } from "./line-error.js";
export { decodeFile, type Document, parseFile } from "./parse-file.js";
export { belongsToOther, configSettings, type Place, projectPlace, tryStat, userPlace } from "./places.js";
export type { Pipes } from "./read-bytes.js";
export { repairHints } from "./repair-hints.js";
export { gatherSettings } from "./settings.js";
export {
  findNamedPlace,
  layerSources,
  type SourcesAndFiles,
  newWarnings,
  readConfigFile,
  readConfigFiles,
  type Reader,
  readSources,
} from "./sources.js";
export { type FileValue, mapPairs, readValues, tidy } from "./values.js";
export { type Visit, walkKeys } from "./walk.js";
export { takesPath } from "./windows-paths.js";
