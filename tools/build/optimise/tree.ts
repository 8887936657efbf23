// Making and changing syntax trees. New nodes have no place in any text, and are only ever printed.
import type { AnyNode, Expression, Identifier, Program, Statement } from "acorn";
import { KEYS } from "eslint-visitor-keys";
import { asNode, namesIn } from "../syntax.ts";

type Placeless<Node> = Node extends unknown ? Omit<Node, "start" | "end"> : never;

export const make = <Type extends AnyNode["type"]>(node: Placeless<AnyNode> & { type: Type }) =>
  ({ ...node, start: 0, end: 0 }) as unknown as Extract<AnyNode, { type: Type }>;

export const identifier = (name: string) => make({ type: "Identifier", name });

export const nameOf = (node?: AnyNode | null) => (node?.type === "Identifier" ? node.name : undefined);

export const nothing = () => identifier("undefined");

export const isNothing = (node: AnyNode) =>
  (node.type === "Identifier" && node.name === "undefined") ||
  (node.type === "UnaryExpression" && node.operator === "void" && node.argument.type === "Literal");

export const block = (body: Statement[]) => make({ type: "BlockStatement", body });

export const statement = (expression: Expression) => make({ type: "ExpressionStatement", expression });

export const declaration = (name: string, init?: Expression) =>
  make({
    type: "VariableDeclaration",
    kind: "var",
    declarations: [make({ type: "VariableDeclarator", id: identifier(name), init })],
  });

/** Changes a node in place, so that its parent need not be known. */
export function become(node: AnyNode, other: AnyNode): void {
  const fields = { ...other };
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, fields);
}

type Enters = (node: AnyNode) => boolean;

/** The fields that can hold a node's children, in the order of the source. */
const CHILD_FIELDS = new Map<string, readonly string[]>(Object.entries(KEYS));

function gatherBelow(node: AnyNode, enters: Enters | undefined, found: AnyNode[]): void {
  const isNamed = (node as { computed?: boolean }).computed === false;
  for (const field of CHILD_FIELDS.get(node.type) ?? []) {
    const value = (node as unknown as Record<string, AnyNode | (AnyNode | null)[] | null>)[field];
    if (!value || (isNamed && (field === "key" || field === "property"))) continue;
    if (!Array.isArray(value)) gather(value, enters, found);
    else for (const child of value) if (child) gather(child, enters, found);
  }
}

function gather(node: AnyNode, enters: Enters | undefined, found: AnyNode[]): void {
  if (!enters || enters(node)) gatherBelow(node, enters, found);
  found.push(node);
}

/** Every node from `root` down, children first. It leaves out the names of properties, which are not variables. */
export function nodesIn(root: AnyNode, enters?: Enters): AnyNode[] {
  const found: AnyNode[] = [];
  gatherBelow(root, enters, found);
  found.push(root);
  return found;
}

export const childrenOf = (node: AnyNode) => nodesIn(node, () => false).slice(0, -1);

export const isFunction = ({ type }: AnyNode) =>
  type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "FunctionDeclaration";

/** The nodes that run when `root` does, without those inside its closures. */
export const ownNodes = (root: AnyNode) => nodesIn(root, (node) => !isFunction(node));

export const identifiersIn = (root: AnyNode) =>
  nodesIn(root).filter((node): node is Identifier => node.type === "Identifier");

/** `a`, `a.b` or `a[b].c`, which can be read twice in a row to no effect. */
export const isPath = (node: AnyNode): boolean =>
  node.type === "MemberExpression"
    ? isPath(node.object) && isPath(node.property)
    : node.type === "Identifier" || node.type === "Literal";

/** What an assignment, an increment, a `delete` or a loop changes. */
export function targetOf(node: AnyNode): AnyNode | undefined {
  switch (node.type) {
    case "UpdateExpression":
      return node.argument;
    case "UnaryExpression":
      return node.operator === "delete" ? node.argument : undefined;
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return node.left;
    default:
      return undefined;
  }
}

/** Gives each variable a name of its own, after which code can move without one name hiding another. */
export function makeNamesUnique(tree: Program): void {
  namesIn(tree).variables.forEach(({ name, identifiers, references }, index) => {
    for (const use of [...identifiers, ...references.map((reference) => reference.identifier)]) {
      Object.assign(asNode(use), { name: `${name}$${index}` });
    }
  });
  for (const node of nodesIn(tree)) if (node.type === "Property") node.shorthand = false;
}

/** The names of the variables, parameters and functions from `root` down. */
export function declaredIn(root: AnyNode): string[] {
  const declared: (AnyNode | null | undefined)[] = [];
  for (const node of nodesIn(root)) {
    if (isFunction(node) && "params" in node) declared.push(...node.params, node.id);
    else if (node.type === "VariableDeclarator" || node.type === "ClassDeclaration") declared.push(node.id);
    else if (node.type === "CatchClause") declared.push(node.param);
  }
  return declared.flatMap((node) => nameOf(node) ?? []);
}

/** The variables that may be given a value more than once, other than by running their declaration again. */
export function reassignedIn(tree: Program): Set<string | undefined> {
  const declared = new Set<string>();
  const twice = declaredIn(tree).filter((name) => declared.has(name) || !declared.add(name));
  return new Set([...twice, ...nodesIn(tree).map((node) => nameOf(targetOf(node)))]);
}

export const isMath = (node: AnyNode): boolean => node.type === "MemberExpression" && nameOf(node.object) === "Math";

export const assignment = (left: AnyNode, right: Expression) =>
  make({ type: "AssignmentExpression", operator: "=", left: left as Identifier, right });
