import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { check, invoke } from "tagline/testing";
import { bin, describeWith, ROOT, scratch } from "#support/processes";
import { terminal } from "#support/terminal";
import { Http, settings } from "../src/http.js";

const BYTES = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 256));
let received;
let finishHalf;

async function answer(request, response) {
  const { method, url, headers } = request;
  received = { method, url, headers, body: await buffer(request) };
  const { pathname, searchParams } = new URL(url, "http://localhost");
  if (pathname === "/silent") return;
  const half = { "Content-Length": 2048 };
  if (pathname === "/cut") return response.writeHead(200, half).write("part", () => response.destroy());
  if (pathname === "/half") {
    response.writeHead(200, half).write(Buffer.alloc(1024));
    return (finishHalf = () => response.end(Buffer.alloc(1024)));
  }
  if (pathname === "/loop") return response.writeHead(302, { Location: "/loop" }).end();
  const { status = 200, say = "hello", ...reply } = Object.fromEntries(searchParams);
  response.writeHead(Number(status), pathname === "/reply" ? reply : {});
  response.end(pathname === "/data.bin" ? BYTES : say);
}

const servers = [createServer(answer), createServer(answer)];
const host = (index = 0) => `127.0.0.1:${(servers[index]!.address() as AddressInfo).port}`;
beforeAll(() => Promise.all(servers.map((server) => once(server.listen(0, "127.0.0.1"), "listening"))));
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** A word that begins with a slash is a path on the test's server. */
function http(line, options = {}) {
  const words = typeof line === "string" ? line.split(" ") : line;
  return invoke(
    Http,
    words.map((word) => (word.startsWith("/") ? host() + word : word)),
    { settings, ...options },
  );
}

test("the definitions and their examples are sound", async () => {
  expect(await check(Http, settings)).toEqual([]);
});

describe("the command line", () => {
  test.each([
    [":3000/a", "GET /a", "localhost:3000"],
    [":/a q==1", "GET /a?q=1", "localhost"],
    [":", "GET /", "localhost"],
    ["localhost a=b", "POST /", "localhost"],
    ["put localhost a=b", "PUT /", "localhost"],
    ["PURGE https://[::1]:8443/a?x=%20#top y==é&", "PURGE /a?x=%20&y=%C3%A9%26", "[::1]:8443"],
  ])("%s", async (line, start, name) => {
    const { stdout } = await http(`--offline ${line}`);
    expect(stdout.split("\r\n").slice(0, 2)).toEqual([`${start} HTTP/1.1`, `Host: ${name}`]);
  });

  test.each([
    ["get", "give a URL after it"],
    ["GTE", "give a URL after it"],
    ["DELETE a=b", "expected an http or https URL"],
    ["ftp://localhost", "expected an http or https URL"],
    [": word", "expected name==query"],
    [": =x", "expected a name"],
    [": a:={", "JSON"],
    [": A:x\ny", "Invalid character"],
    [": a@absent", "no such file"],
    [": a@.", "regular file"],
    ["-f : a:=1", "cannot take field:=json"],
    ["--timeout 5 :", "a duration with units"],
    ["-o x :", "needs --download"],
    ["-d :", "cannot be used with"],
    ["-a ada :", "has no password"],
  ])("%j is refused", async (line, reason) => {
    expect(await http(`--offline ${line}`)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(reason) });
  });

  test("any name and text can be escaped", () => {
    const text = (minLength) => fc.string({ unit: fc.constantFrom(..."=:@\\a\n"), minLength });
    const escape = (part) => part.replace(/[=:@\\]/g, "\\$&");
    return fc.assert(
      fc.asyncProperty(text(1), text(0), async (name, value) => {
        const { stdout } = await http(["--offline", ":", `${escape(name)}=${escape(value)}`]);
        expect(JSON.parse(stdout.split("\r\n\r\n")[1]!)).toEqual({ [name]: value });
      }),
      { seed: 1 },
    );
  });
});

describe("what is sent", () => {
  test("JSON, with the query and headers", async () => {
    const result = await http('/a q==x X-Tag:a=b Accept: to=a@b:c n:=12345678901234567890 s:="\\\\" __proto__=é');
    expect(result).toMatchObject({ exitCode: 0, stdout: "hello", stderr: "" });
    expect(received).toMatchObject({
      method: "POST",
      url: "/a?q=x",
      headers: { "x-tag": "a=b", "content-type": "application/json" },
    });
    expect(received.headers).not.toHaveProperty("accept");
    expect(String(received.body)).toBe('{"to":"a@b:c","n":12345678901234567890,"s":"\\\\","__proto__":"é"}');
  });

  test("a form", async () => {
    await http("--form /a a=1& a=é");
    expect(received.headers["content-type"]).toBe("application/x-www-form-urlencoded");
    expect(String(received.body)).toBe("a=1%26&a=%C3%A9");
  });

  test("a file", async () => {
    await http('/a up@data.bin no"te=hi', { cwd: scratch({ "data.bin": BYTES }) });
    const form = await new Response(received.body, { headers: received.headers }).formData();
    const file = form.get("up") as File;
    expect([form.get('no"te'), file.name]).toEqual(["hi", "data.bin"]);
    expect(Buffer.from(await file.arrayBuffer()).equals(BYTES)).toBe(true);
  });

  test.each([
    ["-a ada:p:w", {}],
    ["-a ada", { answers: { password: "p:w" } }],
    ["-a ada", { env: { HTTP_PASSWORD: "p:w" } }],
  ])("credentials from %s and %j", async (flags, options) => {
    received = undefined;
    await http(`${flags} /a`, options);
    expect(received.headers.authorization).toBe(`Basic ${btoa("ada:p:w")}`);
  });

  test("nothing, with --offline, which hides the credentials", async () => {
    received = undefined;
    const { stdout } = await http("--offline -a ada:pw /a a=b");
    expect(stdout).toMatch(/Authorization: \(hidden\)\r\n.*Content-Length: 9\r\n\r\n\{"a":"b"\}$/s);
    expect(received).toBeUndefined();
  });
});

describe("what comes back", () => {
  test.each([
    [204, 0],
    [301, 3],
    [404, 4],
    [503, 5],
  ])("--check-status makes %d exit %d", async (status, exitCode) => {
    expect(await http(`/reply status==${status}`)).toMatchObject({ exitCode: 0 });
    expect(await http(`--check-status /reply status==${status}`)).toMatchObject({ exitCode });
  });

  test("--include", async () => {
    expect((await http("-i /reply X-Tag==1")).stdout).toMatch(/^HTTP\/1.1 200 OK\nX-Tag: 1\n.*\n\nhello$/s);
  });

  test.each([
    ["--timeout 50ms /silent", "timeout"],
    ["--timeout 50ms /half", "timeout"],
    ["/cut", "network"],
    ["-F /loop", "redirect"],
    ["-d /cut", "download"],
    ["-d -o absent/file /a", "download"],
  ])("%s fails", async (line, kind) => {
    expect(await http(line, { cwd: scratch() })).toMatchObject({ exitCode: 1, error: { kind } });
  });

  test("a redirect keeps credentials within their origin", async () => {
    await http("-F -a a:b /reply status==307 Location==/next x=1");
    expect(received).toMatchObject({ method: "POST", url: "/next", headers: { authorization: "Basic YTpi" } });
    expect(String(received.body)).toBe('{"x":"1"}');
    await http(`-F -a a:b /reply status==303 Location==http://${host(1)}/away x=1`);
    expect([received.method, received.headers]).toEqual(["GET", { host: host(1), accept: "*/*", connection: "close" }]);
  });
});

describe("--download", () => {
  test("saves the bytes, and keeps a file that has the name", async () => {
    const cwd = scratch({ "data.bin": "mine" });
    expect(await http("-d /data.bin", { cwd })).toMatchObject({
      stdout: "",
      stderr: "Saved 195.3 KiB to data.bin-1\n",
    });
    expect(readFileSync(join(cwd, "data.bin-1")).equals(BYTES)).toBe(true);
    expect(readFileSync(join(cwd, "data.bin"), "utf8")).toBe("mine");
  });

  test.each([
    ['/reply Content-Disposition==attachment;filename="../.notes"', ["notes"]],
    ["/", ["index"]],
    ["-o named /a", ["named"]],
    ["-o - /a", []],
    ["/reply status==404", []],
  ])("%s makes %j", async (line, names) => {
    const cwd = scratch();
    await http(`-d ${line}`, { cwd });
    expect(readdirSync(cwd)).toEqual(names);
  });
});

describeWith("tmux")("on a terminal", () => {
  const start = (...args) => {
    const program = [bin("tsx"), "--tsconfig", join(ROOT, "tsconfig.json"), join(__dirname, "../src/main.ts")];
    return terminal(["sh", "-c", '"$@"; read wait', "sh", ...program, ...args], { cwd: scratch() });
  };

  test("a download shows its progress", async () => {
    const screen = start("-d", `${host()}/half`);
    await screen.see(/\[#{20}-{20}\] +50% of 2.0 KiB/);
    finishHalf();
    expect(await screen.see("Saved")).toBe("Saved 2.0 KiB to half");
  });

  test("the password is asked for unseen", async () => {
    const screen = start("-a", "ada", `${host()}/a`);
    await screen.see("Password");
    screen.type("sesame\r");
    expect(await screen.see("hello")).not.toContain("sesame");
    expect(received.headers.authorization).toBe(`Basic ${btoa("ada:sesame")}`);
  });

  test("the answer has its headers and no escapes", async () => {
    expect(await start(`${host()}/a`, "say==\x1b[2Jend").see("\ufffd[2Jend")).toContain("HTTP/1.1 200 OK");
  });
});
