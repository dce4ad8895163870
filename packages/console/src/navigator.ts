import { DefinitionError, type ParsedCommand, type Io, type Settings, suggest } from "@tagline/core";
import { type OpenMenu, openMenu } from "./menu.js";
import type { ConsoleSettings, Menu, MenuState } from "./settings.js";

/** The menu that a line is read and run in. */
export interface CurrentMenu {
  readonly menu: Menu;
  readonly open: OpenMenu;
  readonly state: MenuState;
  readonly defaultPrompt: string;
}

/** Which menu the console is in. */
export interface Navigator {
  switchTo(menu: string, values: MenuState["values"]): void;
  here(exitCode: number): Promise<CurrentMenu>;
  everyMenu(): Promise<OpenMenu[]>;
}

export function createNavigator(
  menus: ConsoleSettings["menus"],
  settings: Settings & { readonly name: string },
  outer: readonly ParsedCommand[],
  io: Io,
): Navigator {
  const names = Object.keys(menus);
  let current: Pick<MenuState, "menu" | "values"> = { menu: names[0]!, values: {} };
  // Kept, so that what a command changes through `ctx.program.find` lasts.
  const opened = new Map<string, Promise<OpenMenu>>();
  const open = (name: string, fixed: string[]): Promise<OpenMenu> => {
    const key = JSON.stringify([name, ...fixed.sort()]);
    if (!opened.has(key)) opened.set(key, openMenu(menus[name]!, settings, outer, fixed));
    return opened.get(key)!;
  };

  return {
    switchTo(menu, values) {
      if (!names.includes(menu)) {
        const advice = suggest(menu, names) ?? `use one of ${names.join(", ")}`;
        throw new DefinitionError(`switchMenu: there is no menu "${menu}"; ${advice}`);
      }
      current = { menu, values };
    },
    async here(exitCode) {
      const { menu, values } = current;
      return {
        menu: menus[menu]!,
        open: await open(menu, Object.keys(values)),
        state: {
          menu,
          values,
          exitCode,
          env: io.env,
          get cwd() {
            return io.cwd;
          },
        },
        defaultPrompt: menu === names[0] ? `${settings.name}> ` : `${settings.name} ${menu}> `,
      };
    },
    everyMenu: () => Promise.all(names.map((name) => open(name, []))),
  };
}
