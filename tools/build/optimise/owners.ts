// Which objects a use of a property may touch.
import type { AnyNode } from "acorn";
import { isThing } from "./cells.ts";
import type { Flow } from "./flow.ts";

/** All the objects that the interpreter may see or a key may reach are taken as one. */
export const OUTSIDE = "outside";

/** The literals of the objects that an expression may give. */
export const ownersOf = (node: AnyNode, flow: Flow): (AnyNode | typeof OUTSIDE)[] =>
  flow
    .valuesOf(node)
    .filter((value) => value !== undefined && value !== null)
    .map((it) =>
      isThing(it) && it.node.type === "ObjectExpression" && !it.hasEscaped && !it.isKeyed ? it.node : OUTSIDE,
    );
