// Puts the bodies of functions in place of their calls, so that the source can keep its small named functions. On a
// board a call costs as much as five assignments, and a function holds six variables or more for as long as it lives.
import type {
  AnyNode,
  ArrowFunctionExpression,
  CallExpression,
  Expression,
  Function as FunctionNode,
  Program,
  Statement,
} from "acorn";
import { initialiser, isInitialiser, sequence, splitOffEffects, toExpression, toStatements } from "./statements.ts";
import {
  become,
  block,
  declaration,
  identifiersIn,
  isFunction,
  make,
  nameOf,
  nodesIn,
  nothing,
  ownNodes,
  reassignedIn,
  targetOf,
} from "./tree.ts";

/** In nodes. */
const LARGEST_BODY = 400;
/** Code that is not taken still has to be skipped, so a larger body in a branch would slow its caller down. */
const LARGEST_SKIPPED = 45;
/** What the extra copies of one function may add. */
const LARGEST_GROWTH = 20;

const hasClosure = (fn: AnyNode) => ownNodes(fn).some((node) => node !== fn && isFunction(node));
const isEffect = (node: AnyNode) => /^(Call|New)/.test(node.type) || (targetOf(node) && !isInitialiser(node));

const isPlainLiteral = (node?: AnyNode) => node?.type === "Literal" && !node.regex;

const mayThrow = (node: AnyNode) =>
  node.type === "MemberExpression" || ("operator" in node && /^in/.test(node.operator));

/** Every variable must have a name of its own. */
export function inlineFunctions(tree: Program): void {
  const nodes = nodesIn(tree);
  const reassigned = reassignedIn(tree);
  let copies = 0;
  /** The top-level declarators and statements that mention each name, so that no search takes in the whole tree. */
  const users = new Map<string, Set<AnyNode>>();
  const usersOf = (name: string) => users.get(name) ?? (users.set(name, new Set()).get(name) as Set<AnyNode>);
  for (const unit of tree.body.flatMap<AnyNode>((it) => (it.type === "VariableDeclaration" ? it.declarations : it))) {
    for (const use of identifiersIn(unit)) usersOf(use.name).add(unit);
  }

  /** The body, with fresh names for its variables. */
  const expand = (fn: ArrowFunctionExpression, body: Expression, call: CallExpression): Expression => {
    const copy = structuredClone(body);
    const parts = nodesIn(copy);
    const uses = (name?: string) => identifiersIn(copy).filter((use) => use.name === name);
    const given = call.arguments as Expression[];
    const isQuiet = ![parts, ...given.map((value) => nodesIn(value))].flat().some(isEffect);
    const setUp: Expression[] = [];
    const fresh = (name: string) => {
      const renamed = `${name}$${++copies}`;
      if (reassigned.has(name)) reassigned.add(renamed);
      for (const use of uses(name)) use.name = renamed;
      return renamed;
    };
    for (const part of parts) if (isInitialiser(part)) part.declares = fresh(part.declares);

    // Renaming comes before any argument goes in, since an argument may hold a copy of the same function.
    const names = fn.params.map((parameter) => fresh(nameOf(parameter) as string));
    names.forEach((name, index) => {
      const value = given[index] ?? nothing();
      const isConstant = isPlainLiteral(value) || (value.type === "Identifier" && !reassigned.has(value.name));
      const [use, ...more] = uses(name);
      const losesThrow = nodesIn(value).some(mayThrow) && (!use || mayBeSkipped(use, copy));
      const canMove =
        isConstant || (isQuiet && more.length === 0 && !losesThrow && !nodesIn(value).some(isInitialiser));
      if (canMove && !reassigned.has(name)) for (const use of uses(name)) become(use, structuredClone(value));
      else setUp.push(initialiser(name, value));
    });
    return sequence([...setUp, ...given.slice(names.length), copy]);
  };

  const inline = (name: string, fn: ArrowFunctionExpression) => {
    const body = fn.body.type === "BlockStatement" ? toExpression(fn.body.body) : fn.body;
    if (!body || hasClosure(fn) || identifiersIn(fn).some((use) => use.name === name)) return false;
    const size = nodesIn(body).length;
    if (size > LARGEST_BODY) return false;
    const { calls, mentions } = findUses(tree, usersOf(name), name);
    const growth = (calls.length - 1) * (size - fn.params.length - 2);
    if (calls.length + 1 !== mentions || growth > LARGEST_GROWTH) return false;
    if (size > LARGEST_SKIPPED && calls.some(({ call, host }) => mayBeSkipped(call, host))) return false;

    const needsVariables = (call: CallExpression) =>
      nodesIn(body).some(isInitialiser) ||
      fn.params.some((it, index) => reassigned.has(nameOf(it)) || !isPlainLiteral(call.arguments[index]));
    // A scope with closures lives on, and would keep the body's variables with it.
    if (calls.some(({ call, host }) => needsVariables(call) && (host === tree || hasClosure(host)))) return false;
    for (const { call } of calls) become(call, expand(fn, body, call));
    for (const use of identifiersIn(body)) for (const unit of usersOf(name)) usersOf(use.name).add(unit);
    return true;
  };

  for (const statement of nodes) {
    if (statement.type !== "VariableDeclaration") continue;
    for (const declarator of [...statement.declarations]) {
      const { id, init } = declarator;
      const name = nameOf(id) as string;
      if (init?.type !== "ArrowFunctionExpression" || reassigned.has(name) || !inline(name, init)) continue;
      declarator.init = null;
    }
  }
  for (const node of nodesIn(tree)) if (isFunction(node)) restoreStatements(node as AnyNode & FunctionNode);
}

/** It is in a branch, or after a return. */
function mayBeSkipped(call: AnyNode, host: AnyNode): boolean {
  const nodes = ownNodes(host);
  if (nodes.slice(0, nodes.indexOf(call)).some(({ type }) => type === "ReturnStatement")) return true;
  return nodes
    .flatMap((node) =>
      "alternate" in node ? [node.consequent, node.alternate] : node.type === "LogicalExpression" ? node.right : [],
    )
    .some((branch) => branch && ownNodes(branch).includes(call));
}

/** Inner calls come first. */
function findUses(tree: Program, units: Set<AnyNode>, name: string) {
  const calls: { call: CallExpression; host: AnyNode }[] = [];
  let mentions = 0;
  const search = (root: AnyNode, host: AnyNode) => {
    for (const node of ownNodes(root)) {
      if (nameOf(node) === name) mentions++;
      else if (node.type === "CallExpression" && nameOf(node.callee) === name) calls.push({ call: node, host });
      else if (node !== root && isFunction(node)) search(node, node);
    }
  };
  for (const unit of units) search(unit, tree);
  return { calls, mentions };
}

/** Makes statements again of what can be, and declares the variables that are left inside expressions. */
function restoreStatements(fn: AnyNode & FunctionNode): void {
  if (fn.body.type !== "BlockStatement") {
    if (!ownNodes(fn).some(isInitialiser)) return;
    fn.body = block([make({ type: "ReturnStatement", argument: fn.body })]);
    fn.expression = false;
  }
  const { body } = fn;
  for (const node of ownNodes(body)) {
    const statements = unpack(node);
    if (statements) become(node, block(statements));
  }
  const undeclared = ownNodes(body).filter(isInitialiser);
  body.body.unshift(...undeclared.map(({ declares }) => declaration(declares)));
}

function unpack(node: AnyNode): Statement[] | undefined {
  if (node.type === "ExpressionStatement") return toStatements(node.expression);
  if (node.type === "IfStatement") {
    const [effects, test] = splitOffEffects(node.test);
    return [...effects, { ...node, test }];
  }
  if (node.type !== "ReturnStatement" || !node.argument) return undefined;
  const [effects, argument] = splitOffEffects(node.argument);
  return [...effects, { ...node, argument }];
}
