// A function's code stays in flash, but the function itself holds four variables or more for as long as it lives. So the
// cold ones are kept only as text, all in one string, and each use reads its own piece: `f(x)` becomes `$(1234)(x)`.
// Each scope has its own loader, whose `eval` sees the names that the function saw where it stood.
import type { AnyNode } from "acorn";
import { contains, type Edit, replace } from "../syntax.ts";
import { type Cold, coldFunctions } from "./cold.ts";
import type { Traced } from "./flow.ts";
import { startUpEdits } from "./start-up.ts";
import { nodesIn } from "./tree.ts";

const DEEPEST_SCOPE = 40;
/** Each use spells its loader's name, so the two outermost get one letter. */
const LOADERS = ["$", "_", ...Array.from({ length: DEEPEST_SCOPE }, (_, depth) => `$${depth}`)];
/** No variable of the program may be called these. */
export const LOADER_NAMES = ["__", "$$", ...LOADERS];

/** How the board keeps code. One character is one byte. */
export interface Encoding {
  code(source: string): string;
  /** Declares `__`, which gives the piece that starts at an offset. Each piece ends with a zero byte. */
  shelf(pieces: string): string;
}

/** Removes some of the comma-separated `items`. `instead` takes the place of the first. */
function removals(items: AnyNode[], gone: Set<AnyNode>, instead = ""): Edit[] {
  const first = items.find((item) => gone.has(item));
  const stays = (item: AnyNode) => !gone.has(item) || (item === first && instead !== "");
  return items.flatMap((item, at): Edit[] => {
    if (!gone.has(item)) return [];
    if (stays(item)) return replace(item, instead);
    const isLast = !items.slice(at).some(stays);
    return [
      isLast
        ? { start: items[at - 1].end, end: item.end, text: "" }
        : { start: item.start, end: items[at + 1].start, text: "" },
    ];
  });
}

/** A block is skipped faster than a bare statement, but cold code has more need of the byte. */
function withoutBraces(node: AnyNode): Edit[] {
  if (node.type !== "IfStatement" || node.consequent.type !== "BlockStatement") return [];
  const { start, end, body } = node.consequent;
  const isPlain = body[0]?.type === "ExpressionStatement" || (body[0]?.type === "ReturnStatement" && body[0].argument);
  if (body.length !== 1 || !isPlain) return [];
  return [
    { start, end: start + 1, text: "" },
    { start: end - 1, end, text: ";" },
  ];
}

/** The text from `start` to `end`. An edit takes with it those that it encloses. */
function render(script: string, { start, end }: { start: number; end: number }, edits: Edit[]): string {
  let [text, at] = ["", start];
  for (const edit of edits) {
    if (edit.start < at || edit.end > end || (start > 0 && edit.start === start)) continue;
    text += script.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return text + script.slice(at, end);
}

export function shelve(traced: Traced, encoding: Encoding): string {
  const { script, tree } = traced;
  // A place beyond 32,767 takes two bytes more to spell, so the end is for long pieces with few uses.
  const density = ({ fn, uses }: Cold) => uses.length / (fn.end - fn.start);
  const shelved = coldFunctions(tree, traced.flow).sort((one, other) => density(other) - density(one));
  const hosts = [...new Set(shelved.map(({ host }) => host))];
  const depthOf = (host: AnyNode) => hosts.filter((outer) => outer !== host && contains(outer, host)).length;
  const loaderOf = (host: AnyNode) => LOADERS[depthOf(host)];
  const loaders = new Map(shelved.flatMap(({ holders, host }) => holders.map((it) => [it, loaderOf(host)])));
  const gone = new Set(loaders.keys());

  const fixed: Edit[] = hosts.map((host) => {
    const start = host.type === "Program" ? 0 : (host as { body: AnyNode }).body.start + 1;
    return { start, end: start, text: `var ${loaderOf(host)}=$$=>eval(__($$));` };
  });
  for (const node of nodesIn(tree)) {
    if (node.type === "ObjectExpression") {
      const first = node.properties.find((it) => gone.has(it));
      if (first) fixed.push(...removals(node.properties, gone, `$:${loaders.get(first)}`));
    } else if (node.type === "VariableDeclaration") {
      const isEmpty = node.declarations.every((it) => gone.has(it));
      fixed.push(...(isEmpty ? replace(node, "") : removals(node.declarations, gone)));
    }
  }
  fixed.push(...[...new Set(shelved.flatMap(({ fn }) => nodesIn(fn)))].flatMap(withoutBraces));
  const declarators = new Set([...gone].map(({ start }) => start));
  fixed.push(...startUpEdits(traced, ({ start }) => declarators.has(start)));

  // A piece's length depends on the numbers in it, so they are worked out until they hold.
  let pieces = shelved.map(() => "");
  for (;;) {
    let at = 0;
    const reads = shelved.flatMap((cold, index) => {
      at += pieces[index].length;
      return readsOf(cold, loaderOf(cold.host), `(${at - pieces[index].length})`);
    });
    const edits = [...fixed, ...reads].sort(
      (one, other) =>
        one.start - other.start ||
        Number(other.start === other.end) - Number(one.start === one.end) ||
        other.end - one.end,
    );
    const next = shelved.map(({ fn }, index) => {
      const text = render(script, fn, edits) + (fn.expression ? ";" : "");
      return `${encoding.code(text)}\0`.padEnd(pieces[index].length);
    });
    const hasSettled = next.every((piece, index) => piece.length === pieces[index].length);
    pieces = next;
    if (!hasSettled) continue;
    const main = render(script, { start: 0, end: script.length }, edits);
    return encoding.shelf(pieces.join("")) + encoding.code(main);
  }
}

const readsOf = ({ uses }: Cold, loader: string, place: string): Edit[] =>
  uses.flatMap((use) =>
    use.type === "MemberExpression" ? replace(use.property, `$${place}`) : replace(use, loader + place),
  );
