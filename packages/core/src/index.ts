// What the other workspaces use. What users get is the short list in @tagline/runtime's `public.ts`.

// Declaring
export {
  type Awaitable,
  Command,
  type CommandClass,
  HOOK_NAMES,
  type Hooks,
  type InjectableClass,
} from "./declare/command.js";
export type { Context, Source, SpawnOptions, StopSignal } from "./declare/context.js";
export { type CommandLoader, Define, Group, Option, Positional, Subcommand } from "./declare/decorators.js";
export { callback, define, group, option, positional, subcommand } from "./declare/field-functions.js";
export type {
  BuiltinTypes,
  CountRange,
  DeclaredOf,
  FieldOf,
  ForEmptiable,
  ForMany,
  ForMap,
  ForValue,
  ItemOf,
  MemberDecorator,
  MissingTag,
  NeededTags,
  Needs,
  SelfOf,
  TagArguments,
  TakesTag,
  TypeTag,
  Write,
} from "./declare/field-types.js";
export {
  type ListedCommand,
  type LookupResult,
  Plugin,
  type PluginClass,
  type PluginHooks,
  type PluginSet,
  type WordRole,
} from "./declare/plugin.js";
export type { Completion, Input, Io, Output, Parsed, Program, RunOptions } from "./declare/program.js";
export { type Provision, type Service, service } from "./declare/services.js";
export type {
  Alias,
  Candidate,
  CommandTags,
  Completer,
  CompletionRequest,
  CompletionResult,
  Effect,
  Example,
  GroupTags,
  OptionLookup,
  OptionTags,
  PathCompleter,
  PositionalTags,
  Requirement,
  ValueTags,
} from "./declare/tags.js";

// Collecting
export { collect, collectRoot, CYCLE_HINT, expand, exportOf, load } from "./collect/collector.js";
export { TAKES_PREFIX, UNNESTED } from "./collect/field.js";
export { collectHeader, isCommandClass, isLazy, tagsOf } from "./collect/header.js";
export { hasParameters, INJECTION_ADVICE, instantiate, probe } from "./collect/instances.js";
export { kebabCase } from "./collect/names.js";
export { collectOption } from "./collect/option.js";
export { collectPlugin, isPluginClass, mountPlugins } from "./collect/plugins.js";
export { checkTags, mistake, refuse, type TagRules } from "./collect/tag-rules.js";
export { COMMAND_TAGS, GROUP_TAGS, OPTION_TAGS, SLOT_TAGS } from "./collect/tag-table.js";

// Value types
export { expandHome } from "./types/paths.js";
export { isOff } from "./types/primitives.js";
export { TYPES } from "./types/table.js";
export {
  type CustomType,
  expected,
  formatValue,
  type ParseContext,
  type StandardSchema,
  type ValueType,
} from "./types/value-type.js";

// Parsing
export { checkCount } from "./parse/check-required.js";
export { checkRules, ruleTargetLabel } from "./parse/check-rules.js";
export { assemble, conversionFor, convertItem, convertItems } from "./parse/convert.js";
export { setDefaults } from "./parse/defaults.js";
export { envLayer, variablesOf } from "./parse/environment.js";
export { openSlots, typedSlotValues } from "./parse/fill-slots.js";
export { fillField, fillOptions } from "./parse/fill.js";
export {
  childrenOf,
  currentNames,
  findChild,
  type Grammar,
  loadPath,
  namesIn,
  visibleChildren,
} from "./parse/grammar.js";
export { type ParseInputs, type PluginOptionResult, valueInputs } from "./parse/inputs.js";
export { choiceTexts } from "./parse/invalid-value.js";
export { MOST_ITEMS } from "./parse/limit.js";
export {
  bareName,
  labelOf,
  longPrefix,
  looksLikeOption,
  needsValue,
  type OptionOccurrence,
  readOptions,
} from "./parse/option-syntax.js";
export {
  createParsedCommand,
  holderOf,
  isActive,
  type ParsedCommand,
  readField,
  writeField,
} from "./parse/parsed-command.js";
export { fillCommands, fillPluginOptions, parse } from "./parse/parser.js";
export { answerValues, type Ask, checkAnswer, type Question } from "./parse/prompts.js";
export {
  argumentItems,
  hasUnreadFile,
  type Layer,
  type RawValue,
  type RawValues,
  splitItems,
  splitPair,
  typedOptionValues,
} from "./parse/raw-values.js";
export { resolveOptions } from "./parse/resolve.js";
export {
  type Argument,
  expectsCommand,
  forkedNodes,
  lastCommand,
  pathNodes,
  type Scan,
  type ScannedCommand,
} from "./parse/scan.js";
export {
  createScanner,
  enterChild,
  enterDefaultCommands,
  peekRole,
  scanArgument,
  scanArguments,
  type Scanner,
} from "./parse/scanner.js";
export { BUILTIN, type Scope, scopeAt } from "./parse/scope.js";
export { type Bundle, indexSets, isChosen } from "./parse/sets.js";
export { assignSlots, type SlotSize, slotSize, splitAtDashes, splitByCounts } from "./parse/slots.js";
export { findDetachedFlagValue, findTypos } from "./parse/typos.js";
export { combineViolations } from "./parse/violations.js";

// The tree, settings, errors and what the stages share
export { type AlternativeList, alternativeLists, leadingMember, requiredMembers } from "./alternatives.js";
export { COMPLETION_REQUEST, CONFIG_FORMATS, SHELL_NAMES } from "./builtin-names.js";
export { CONFIG_SETTINGS, type ConfigSettings } from "./config-settings.js";
export { type ContextInternals, INTERNALS, internalsOf, isContext, type SecretSources } from "./context-internals.js";
export { sharedKey } from "./copies.js";
export { defaultChain, loadDefaultChain } from "./default-commands.js";
export {
  causesOf,
  checkExitCode,
  CommandError,
  type CommandErrorOptions,
  DefinitionError,
  exitCodeFor,
  findCause,
  messageOf,
  type Report,
  rethrow,
  UsageError,
  type UsageErrorKind,
  type UsageErrorOptions,
} from "./errors.js";
export {
  chosenFolder,
  configDirectories,
  type FolderKind,
  homeDirectory,
  homeOf,
  projectFolders,
  systemConfigDirectories,
  userFolder,
  xdgFolder,
} from "./folders.js";
export type { HelpPage, HelpRow, HelpSection } from "./help-page.js";
export {
  AFTER_PARSE,
  AROUND,
  BEFORE_EXECUTE,
  type InternalPluginHooks,
  MASK_LINES,
  type ParsedLine,
  READS_ARGUMENT_FILES,
  STANDS_ALONE,
  type StoresLines,
  type SurroundingGroup,
  VERSION_TEXT,
} from "./internal-hooks.js";
export type { Messages } from "./message-settings.js";
export { type Message, message, type MessageKey, type PartsArgument, type Text, withOrigin } from "./message.js";
export {
  copyTree,
  defaultChild,
  hasDefault,
  isFull,
  isNamed,
  isOption,
  namedChild,
  oldNameOf,
  takesArgs,
  wordCount,
} from "./nodes.js";
export {
  type Binding,
  dashedNames,
  findRuleTarget,
  indexNames,
  type NameMeaning,
  negativeNames,
} from "./option-names.js";
export { adviceFor, isProblem, type Problem, problem, reasonFor, Refusal } from "./problem.js";
export { escaped, printable, quote } from "./quote.js";
export { BACKING, backingFromInternals } from "./release-2.js";
export {
  type Builtins,
  type BuiltinTags,
  checkSettings,
  type Injecting,
  SETTINGS,
  type Settings,
  type Style,
  type Theme,
  type Topic,
  versionOf,
} from "./settings.js";
export { sleepSync } from "./sleep.js";
export { createStopper, REPEAT_WINDOW, Stop, type Stopper } from "./stopper.js";
export { didYouMean, nearestName, suggest } from "./suggest.js";
export type { CommandNode, FieldNode, Member, OptionNode, PluginNode, SlotNode } from "./tree.js";
