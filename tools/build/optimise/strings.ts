// A long text that is spelled out in several places is stored once, under a name.
import type { AnyNode, Program } from "acorn";
import { become, declaration, identifier, make, nodesIn } from "./tree.ts";

/** In bytes. A name holds two variables, and takes longer to find than a text does to read. */
const LEAST_SAVING = 10;

export function shareStrings(tree: Program): void {
  const nodes = nodesIn(tree);
  const keys = new Set<unknown>(nodes.map((node) => node.type === "Property" && node.key));
  const uses = new Map<string, AnyNode[]>();
  for (const node of nodes) {
    if (node.type !== "Literal" || typeof node.value !== "string" || keys.has(node)) continue;
    uses.set(node.value, [...(uses.get(node.value) ?? []), node]);
  }
  const worthwhile = [...uses].filter(([text, { length }]) => (length - 1) * (text.length - 2) >= LEAST_SAVING);
  worthwhile.forEach(([value, literals], index) => {
    for (const literal of literals) become(literal, identifier(`text$$${index}`));
    tree.body.unshift(declaration(`text$$${index}`, make({ type: "Literal", value })));
  });
}
