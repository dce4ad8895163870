import { join } from "node:path";
import { bin, describeWith, ROOT } from "#support/processes";
import { terminal } from "#support/terminal";
import { englishIn } from "./english.js";

const BRIEF = `"${bin("tsx")}" "${join(ROOT, "examples/german/src/main.ts")}"`;

describeWith("tmux")("on a terminal", () => {
  test("questions, their advice and their complaints have no English", async () => {
    const script = `${BRIEF} entwerfen Ada; ${BRIEF} verwerfen 7; echo Ende`;
    const { see, type } = terminal(["sh", "-c", script], { cwd: ROOT });
    const screens: string[] = [];
    const answer = async (expected, keys) => {
      screens.push(await see(expected));
      type(keys);
    };
    await answer("Der Betreff", "\r");
    await answer("ein Wert ist nötig", "Hallo\r");
    await answer("Tippen filtert", "\r");
    await answer("Fortfahren? (j/N)", "vielleicht\r");
    await answer("antworten Sie mit j oder n", "ja\r");
    screens.push(await see("Entwurf 7 verworfen"));
    expect(englishIn(screens.join("\n").replace(/Pane is dead.*/g, ""))).toEqual([]);
  });
});
