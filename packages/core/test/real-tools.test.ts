// The kinds of line in the manuals of gh, kubectl and docker that need more than a plain option or slot.
import { generate } from "tagline";
import { splitWords } from "tagline/words";
import { declare } from "./declare.js";

const text = { type: "string" };
const list = { type: ["string"] };
const flag = (short) => ({ type: "boolean", short });
const pairs = { type: { map: "string" }, delimiter: "=" };
const tail = { ...list, afterDashes: true };

const gh = {
  commands: {
    create: { options: { body: { ...text, short: "b" }, label: { ...list, csv: true }, assignee: text } },
    clone: { slots: { repo: text, folder: text, git: tail } },
    api: { options: { field: { ...pairs, short: "F" } }, slots: { endpoint: text } },
    search: { slots: { query: list } },
  },
};
const kubectl = {
  options: { namespace: { ...text, short: "n" } },
  commands: {
    exec: { options: { stdin: flag("i"), tty: flag("t") }, slots: { pod: text, command: tail } },
    run: { options: { dryRun: { ...text, optionalValue: "client" } }, slots: { name: text, command: tail } },
    logs: { options: { tail: { type: "integer" }, selector: { ...text, short: "l" } } },
    label: { slots: { target: { ...list, pattern: /^[^=]*[^=-]$/, skipInvalid: true }, changes: list } },
  },
};
const docker = {
  options: { context: { ...text, short: "c", local: true } },
  commands: {
    run: {
      define: { stopAtPositional: true },
      options: {
        interactive: flag("i"),
        tty: flag("t"),
        hostname: { ...text, short: "h" },
        cpuShares: { type: "integer", short: "c" },
        network: { ...text, aliases: [{ name: "net", hidden: true }] },
        sysctl: pairs,
      },
      slots: { image: text, command: list },
    },
  },
};

test.each([
  [
    `gh create -b "- one fix" --label 'ui,"slow, at times"' --assignee @me`,
    { body: "- one fix", label: ["ui", "slow, at times"], assignee: "@me" },
  ],
  ["gh clone ada/notes -- --depth 1", { repo: "ada/notes", git: ["--depth", "1"] }],
  ["gh api graphql -F 'q[a:b]=x=y'", { field: new Map([["q[a:b]", "x=y"]]) }],
  ["gh search crash -- -label:wontfix", { query: ["crash", "-label:wontfix"] }],
  ["kubectl exec web -itn shop -- sh -c 'ls -t'", { pod: "web", tty: true, command: ["sh", "-c", "ls -t"] }],
  ["kubectl run --dry-run web -- --port 80", { dryRun: "client", name: "web", command: ["--port", "80"] }],
  ["kubectl logs --tail -1 -lapp=web", { tail: -1, selector: "app=web" }],
  ["kubectl label pods web tier=front stale-", { target: ["pods", "web"], changes: ["tier=front", "stale-"] }],
  [
    "docker -c prod run -c 512 -ith box alpine ls -h -- x",
    { cpuShares: 512, hostname: "box", command: ["ls", "-h", "--", "x"] },
  ],
  ["docker run --net=host --sysctl a.b=1 alpine --help", { network: "host", image: "alpine", command: ["--help"] }],
])("%s", async (line, fields) => {
  const [name, ...argv] = splitWords(line);
  const { command } = await generate(declare({ gh, kubectl, docker }[name]), { name }).parse(argv);
  expect(command).toMatchObject(fields);
});
