// That each pass does its work. programs.ts has what they must not break.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { onDisk } from "../../tools/build/bundle.ts";
import { pretokenised } from "../../tools/build/pretokenise.ts";
import { AS_TEXT, build } from "./differential.ts";

/** `mark` is in the bundle only when the pass is left out. A loop keeps a function from being inlined. */
const WORK = {
  fold: {
    source: `
      const pick = (options) => { for (;;) return options.isRare ? "rare" : getTime(); };
      echo(pick({ isRare: false }), pick({}));`,
    mark: /"rare"/,
  },
  singletons: {
    source: `
      const create = () => { let n = getTime(); return { next: () => n++ }; };
      const use = (context) => { for (;;) return setInterval(() => echo(context.counter.next()), 1); };
      use({ counter: create() });`,
    mark: /\.\w\(\)/,
  },
  prune: {
    source: `
      const make = (unread, n) => { for (;;) return { kept: n, spare: unread }; };
      setInterval((n) => echo(make("one", n).kept, make("two", n).kept), 1);`,
    mark: /"one"/,
  },
  strings: {
    source: `setInterval((n) => echo(n + "${"long ".repeat(10)}", "${"long ".repeat(10)}" + n), 1);`,
    mark: /"long.*"long/,
  },
  properties: {
    source: `setInterval((n) => { const it = [{ shift: n }, { shift: 2 }][n]; it.shift++; echo(it.shift); }, 1);`,
    mark: /shift/,
  },
  shelve: {
    source: `
      const one = (a, b, c) => { for (;;) return a + b + c; };
      const other = (a, b, c) => { for (;;) return a * b * c; };
      setInterval(() => getTime() === "rare" && getTime() === "rarer" && echo(one(4, 5, 6), one(1, 2, 3), other(4, 5, 6), other(1, 2, 3)), 1);`,
    mark: /\w=\(\w,\w,\w\)=>/,
  },
  order: {
    source: `
      const rare = (n) => { for (;;) return n + "rare"; };
      const common = (n) => { for (;;) return n + "common"; };
      setInterval((n) => echo(rare(n), rare(n), common(n), common(n), common(n)), 1);`,
    mark: /"rare".*"common"/,
  },
};

for (const [pass, { source, mark }] of Object.entries(WORK)) {
  test(`the pass "${pass}" does its work`, async () => {
    const form = pass === "shelve" ? "storedText" : "code";
    assert.match((await build(source, AS_TEXT, pass))[form], mark);
    assert.not.match((await build(source))[form], mark);
  });
}

test("a digit is stored as one byte, and a negative one as two", () => {
  assert.is(pretokenised(onDisk).code("f(7,-7,0)"), "f(7,\xd4\xf9,\xd3)");
});

test("no variable is named `of`, which is a keyword to Espruino", async () => {
  // The commonest letters make the first names.
  const counters = Array.from({ length: 300 }, (_, at) => `let n${at} = getTime(); setTimeout(() => echo(n${at}++));`);
  const { code } = await build(`${counters.join("\n")} echo("${"of".repeat(5000)}");`);
  assert.match(code, /\bfo=/);
  assert.not.match(code, /\bof=/);
});

test.run();
