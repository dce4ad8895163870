import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { marked } from "marked";
import { markdown } from "../src/index.js";
import { grammarWithOption } from "./programs.js";

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", nbsp: " " };
const decode = (html) => html.replace(/&(amp|lt|gt|quot|#39|nbsp);/g, (_, name) => ENTITIES[name]);
const visibleText = (html) => decode(html.replace(/<[^>]*>/g, "")).replaceAll("\xa0", " ");
const targets = (html) => [...html.matchAll(/href="([^"]*)"/g)].map(([, target]) => decode(target));

/** A page that has the text in a table's cell, in a note and in a paragraph. */
const pageWith = (text) =>
  markdown(grammarWithOption({ description: text, initial: text }, { footer: `${text}\nEnd` }));

describe.each([
  ["marked", (page) => marked.parse(page, { gfm: true })],
  ["markdown-it", (page) => new MarkdownIt({ html: true }).render(page)],
])("rendered by %s", (_, render) => {
  test.each([
    ["See https://example.org/guide#install", "https://example.org/guide#install"],
    ["(https://example.org/~me/a_b?x=1&copy=2).", "https://example.org/~me/a_b?x=1&copy=2"],
    ["https://example.org/wiki/Tool_(unix), or", "https://example.org/wiki/Tool_(unix)"],
    ["https://example.org/?q=a|b&amp;c", "https://example.org/?q=a%7Cb&amp;c"],
    ["https://example.org/users/<id>", "https://example.org/users/"],
    ["Go!www.example.org/a_b", "http://www.example.org/a_b"],
    ["Ask first_last@example.org.", "mailto:first_last@example.org"],
  ])("%s reads as written, and links to its address", (text, target) => {
    const html = render(pageWith(text));
    expect(visibleText(html)).toContain(`${text} [default: ${text}]`);
    expect(visibleText(html)).toContain(`\n${text}`);
    expect(targets(html)).toEqual([target, target, target]);
  });

  test("a default keeps its spaces, as code", () => {
    expect(decode(render(markdown(grammarWithOption({ initial: "    " }))))).toContain(
      '<code>[default: "    "]</code>',
    );
  });

  test("code in a table keeps an escaped pipe", () => {
    const page = markdown(grammarWithOption({ type: "string", description: "As in\n  grep 'a\\|b' *" }));
    expect(visibleText(render(page))).toContain("grep 'a\\|b' *");
  });

  test("any mix of links and markup reads as written", () => {
    const unit = fc.constantFrom(
      ..."\\`*_[]()<>|&~#$!.;'\" a",
      "https://a.org/",
      "www.a.org",
      "a@b.org",
      "&amp;",
      "  ",
    );
    const property = fc.property(fc.string({ unit, maxLength: 8 }), (middle) => {
      const text = `A ${middle} Z`;
      const page = markdown(grammarWithOption({ type: "string", description: text }, { footer: text }));
      expect(
        visibleText(render(page))
          .split("\n")
          .filter((line) => line.startsWith("A ")),
      ).toEqual([text, text]);
    });
    fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 300) });
  });
});
