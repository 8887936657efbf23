// Espruino goes through the top level in the order of its declarations, and the minifier gives its single letters to
// the first. So the names that are used most go in front.
import type { Program, VariableDeclarator } from "acorn";
import { asNode, namesIn } from "../syntax.ts";
import { isBuiltIn } from "./lookups.ts";
import { isFunction, make } from "./tree.ts";

/** Arithmetic is mostly in what runs at every tick or sample. */
const BUILT_IN_WEIGHT = 5;

const canMove = ({ init }: VariableDeclarator) =>
  !init || isFunction(init) || init.type === "Literal" || isBuiltIn(init);

export function orderTopLevel(tree: Program): void {
  const uses = new Map(
    namesIn(tree).variables.map(({ defs, references }) => [asNode(defs[0].node), references.length]),
  );
  const moved: VariableDeclarator[] = [];
  tree.body = tree.body.filter((statement) => {
    if (statement.type !== "VariableDeclaration") return true;
    moved.push(...statement.declarations.filter(canMove));
    statement.declarations = statement.declarations.filter((it) => !canMove(it));
    return statement.declarations.length > 0;
  });
  const weight = (it: VariableDeclarator) =>
    (uses.get(it) ?? 0) * (it.init && isBuiltIn(it.init) ? BUILT_IN_WEIGHT : 1);
  moved.sort((one, other) => weight(other) - weight(one));
  if (moved.length > 0) tree.body.unshift(make({ type: "VariableDeclaration", kind: "var", declarations: moved }));
}
