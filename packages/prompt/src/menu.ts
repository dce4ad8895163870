// A list of choices that typing filters.
import { escaped } from "@tagline/core";
import type { Choice } from "./question.js";
import type { Terminal } from "./terminal.js";
import { type Canvas, showWidget, type Widget } from "./widget.js";

export interface MenuOptions {
  readonly message: string;
  readonly choices: readonly Choice[];
  /** Whether several can be picked. */
  readonly multiple: boolean;
  /** The choices that are picked at the start. */
  readonly initial: readonly string[];
}

export interface MenuResult {
  readonly picked: readonly string[];
  /** What was typed, if it did not lead to a choice. */
  readonly unmatched?: string;
}

const MOST_SHOWN = 10;

function fold(text: string): string {
  return text.normalize().toLowerCase();
}

/** How well a choice matches a filter, best first. */
const RANK = { exact: 0, otherCase: 1, start: 2, wordStart: 3, inside: 4, description: 5, none: 6 };

function rank({ text, description = "" }: Choice, filter: string): number {
  if (text === filter) return RANK.exact;
  const name = fold(text);
  const wanted = fold(filter.trim());
  if (name === wanted) return RANK.otherCase;
  const index = name.indexOf(wanted);
  if (index === 0) return RANK.start;
  if (index > 0) return /[\p{L}\p{N}]/u.test(name.charAt(index - 1)) ? RANK.inside : RANK.wordStart;
  return fold(description).includes(wanted) ? RANK.description : RANK.none;
}

function findMatches(choices: readonly Choice[], filter: string): readonly Choice[] {
  if (!filter.trim()) return choices;
  return choices
    .map((choice) => ({ choice, rank: rank(choice, filter) }))
    .filter((match) => match.rank !== RANK.none)
    .sort((a, b) => a.rank - b.rank)
    .map(({ choice }) => choice);
}

/** Cuts a text to a number of columns. */
function shorten(text: string, columns: number, { measure }: Canvas, ellipsis: string): string {
  if (measure(text) <= columns) return text;
  let kept = "";
  for (const character of text) {
    if (measure(kept + character) >= columns) break;
    kept += character;
  }
  return columns > 0 ? kept + ellipsis : "";
}

class Menu implements Widget<MenuResult> {
  readonly message: string;
  private readonly picked: Set<string>;
  private filter = "";
  private matches: readonly Choice[];
  private focus: number;
  /** The index of the first match on the screen. */
  private top = 0;
  /** Whether the matches of this filter have been drawn. They have not while a paste comes in. */
  private isDrawn = true;
  /** Whether the arrows or Space have been used since the filter changed. */
  private hasMoved = false;
  private hasToggled = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly options: MenuOptions,
  ) {
    const { message, choices, multiple, initial } = options;
    this.message = message;
    this.matches = choices;
    this.picked = new Set(multiple ? initial : []);
    const initialIndex = choices.findIndex(({ text }) => initial.includes(text));
    this.focus = Math.max(initialIndex, 0);
  }

  onKey(text: string, name: string | undefined): void {
    if (text !== this.filter) {
      this.filter = text;
      this.matches = findMatches(this.options.choices, text);
      this.focus = 0;
      this.isDrawn = false;
      this.hasMoved = false;
      this.hasToggled = false;
    }
    const count = this.matches.length;
    if (!count) return;
    const targets: Record<string, number | undefined> = {
      up: (this.focus + count - 1) % count,
      down: (this.focus + 1) % count,
      pageup: Math.max(this.focus - MOST_SHOWN, 0),
      pagedown: Math.min(this.focus + MOST_SHOWN, count - 1),
    };
    const target = targets[name ?? ""];
    if (target === undefined) return;
    this.focus = target;
    this.hasMoved = true;
  }

  takes(character: string): boolean {
    // In a paste, a space is a part of a choice's name.
    const isSpaceKey = character === " " && (this.isDrawn || this.hasMoved);
    if (!this.options.multiple || !(isSpaceKey || character === "\t")) return false;
    const text = this.focusedChoice()?.text;
    if (text === undefined) return true;
    if (this.picked.has(text)) this.picked.delete(text);
    else this.picked.add(text);
    this.hasToggled = true;
    return true;
  }

  submit(): { value: MenuResult; summary: string } {
    const { choices, multiple } = this.options;
    const picksFocused = !multiple || (this.filter.trim() !== "" && !this.hasToggled);
    if (picksFocused) {
      const choice = this.focusedChoice();
      if (!choice) return { value: { picked: [], unmatched: this.filter }, summary: this.filter };
      this.picked.add(choice.text);
    }
    const picked = [...new Set(choices.map(({ text }) => text))].filter((text) => this.picked.has(text));
    return { value: { picked }, summary: picked.join(", ") };
  }

  draw(canvas: Canvas): string[] {
    const { paint, symbols, messages } = this.terminal;
    const { choices, multiple } = this.options;
    this.isDrawn = true;
    // The filter and the footer take a line each.
    const height = Math.max(Math.min(MOST_SHOWN, canvas.rows - 2), 1);
    this.top = Math.max(Math.min(this.top, this.focus, this.matches.length - height), this.focus - height + 1, 0);
    const visible = this.matches.slice(this.top, this.top + height);
    const rows = visible.map((choice, index) => this.drawRow(choice, this.top + index === this.focus, canvas));
    const position = Math.min(this.focus + 1, this.matches.length);
    const counter = visible.length < choices.length ? `${position}/${this.matches.length}  ` : "";
    const footer = shorten(
      counter + escaped(messages.text("prompt.menu", { multiple })),
      canvas.columns,
      canvas,
      symbols.ellipsis,
    );
    return [...(this.filter ? [canvas.typed] : []), ...rows, paint.note(footer)];
  }

  /** The choice that Enter would pick. Where the user has not seen the matches, the filter must leave no doubt. */
  private focusedChoice(): Choice | undefined {
    const choice = this.matches[this.focus];
    if (!choice || this.isDrawn || this.hasMoved) return choice;
    const quality = rank(choice, this.filter);
    const isOnlyMatch = this.matches.length === 1 && quality <= RANK.wordStart;
    return quality <= RANK.otherCase || isOnlyMatch ? choice : undefined;
  }

  private drawRow({ text, description }: Choice, isFocused: boolean, canvas: Canvas): string {
    const { paint, symbols } = this.terminal;
    let mark = isFocused ? symbols.focused : symbols.unfocused;
    if (this.options.multiple) {
      const box = this.picked.has(text) ? symbols.picked : symbols.unpicked;
      mark = `${isFocused ? symbols.pointer : " "} ${box}`;
    }
    const label = shorten(`${mark} ${escaped(text)}`, canvas.columns, canvas, symbols.ellipsis);
    const room = canvas.columns - canvas.measure(label);
    const note = description && room > 4 ? shorten(`  ${escaped(description)}`, room, canvas, symbols.ellipsis) : "";
    return (isFocused ? paint.literal(label) : label) + paint.note(note);
  }
}

/** Shows a menu until Enter is pressed. Resolves with `undefined` if the input ends first. */
export function askMenu(terminal: Terminal, options: MenuOptions): Promise<MenuResult | undefined> {
  return showWidget(terminal, new Menu(terminal, options));
}
