// The `tagline/console` import. Every name here is a promise to users.
export { runConsole } from "./run-console.js";
export type { ConsoleSettings, Expansion, ExpansionValues, HistorySettings, Menu, MenuState } from "./settings.js";
export { switchMenu } from "./controls.js";
