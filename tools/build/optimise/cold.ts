// Finds the functions that are seldom called, and that could be made afresh at each use without anything showing it.
import type { AnyNode, ArrowFunctionExpression, Program } from "acorn";
import type { Flow } from "./flow.ts";
import { privateProperties } from "./properties.ts";
import { type Rates, ratesIn } from "./rates.ts";
import { identifiersIn, isFunction, nameOf, nodesIn, ownNodes, reassignedIn } from "./tree.ts";

/** Making a function takes about 0.6 ms. More calls a second here save more variables, and add to the load. */
const COLD_RATE = 1;
/** The variables that a scope's loader holds, and the least that a closure does. */
const LOADER_VARIABLES = 6;
const CLOSURE_VARIABLES = 5;

export interface Cold {
  fn: ArrowFunctionExpression;
  /** The function whose scope it closes over, or the program. */
  host: AnyNode;
  /** The declarator and the properties that hold it. */
  holders: AnyNode[];
  /** The reads of those. */
  uses: AnyNode[];
}

function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>(items.map((item) => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))?.push(item);
  return groups;
}

const hasBlock = (host: AnyNode) =>
  host.type === "Program" || ("params" in host && host.body.type === "BlockStatement");

/** The functions that start-up makes, that are only ever read from where they are put, and whose identity is never seen. */
function movableFunctions(tree: Program, flow: Flow, { hostOf, runsAtStart }: Rates): Cold[] {
  const nodes = nodesIn(tree);
  const reassigned = reassignedIn(tree);
  const inCatch = new Set(nodes.filter(({ type }) => type === "CatchClause").flatMap((it) => ownNodes(it)));
  const mentions = groupBy(identifiersIn(tree), nameOf);
  const properties = privateProperties(tree, flow);
  const propertyOf = new Map([...properties.keys()].map((it) => ["value" in it && it.value, it]));
  const declaratorOf = new Map(nodes.flatMap((it) => (it.type === "VariableDeclarator" ? [[it.init, it]] : [])));

  return flow.things.flatMap(({ node: fn, hasEscaped, isCompared }): Cold[] => {
    const host = hostOf(fn);
    if (fn.type !== "ArrowFunctionExpression" || hasEscaped || isCompared || inCatch.has(fn)) return [];
    const declarator = declaratorOf.get(fn);
    const name = nameOf(declarator?.id);
    if (!runsAtStart(host) || !hasBlock(host) || (declarator ? reassigned.has(name) : !propertyOf.has(fn))) return [];

    const cold: Cold = { fn, host, holders: declarator ? [declarator] : [], uses: [] };
    for (const value of declarator ? (mentions.get(name) ?? []).filter((it) => it !== declarator.id) : [fn]) {
      const property = hostOf(value) === host ? propertyOf.get(value) : undefined;
      if (property) cold.holders.push(property);
      cold.uses.push(...((property && properties.get(property)) ?? [value]));
    }
    return [cold];
  });
}

/** Every variable must have a name of its own, and be declared with `var`. */
export function coldFunctions(tree: Program, flow: Flow): Cold[] {
  const rates = ratesIn(tree, flow);
  const { rateOf, hostOf, runsAtStart } = rates;
  const callees = new Set<unknown>(nodesIn(tree).map((node) => node.type === "CallExpression" && node.callee));

  const isCold = ({ fn, uses }: Cold) => {
    const functions = nodesIn(fn).filter(isFunction);
    // A function that start-up stores stays in any case, and would keep a loader's scope with it.
    const stores = (use: AnyNode) => functions.length > 1 || !callees.has(use);
    if (uses.some((use) => stores(use) && runsAtStart(hostOf(use)))) return false;
    return functions.every((it) => rateOf(it) <= COLD_RATE);
  };
  const paysForLoader = (all: Cold[]) =>
    all.reduce((sum, { fn }) => sum + CLOSURE_VARIABLES + fn.params.length, 0) > LOADER_VARIABLES + 1;

  const scopes = groupBy(movableFunctions(tree, flow, rates).filter(isCold), ({ host }) => host);
  return [...scopes.values()].filter(paysForLoader).flat();
}
