// Finds every value that each expression of a whole program may have, and the code that can never run. It takes no
// account of order: a variable or a property has all the values that it is ever given.
import type {
  AnyNode,
  BinaryExpression,
  CallExpression,
  Function as FunctionNode,
  LogicalExpression,
  ObjectExpression,
  Program,
} from "acorn";
import { propertyName } from "../syntax.ts";
import { type Cell, type Thing, UNKNOWN, type Value } from "./cells.ts";
import { functionOf, Heap } from "./heap.ts";
import { equality, GOES_ON, isEquality, unary } from "./operators.ts";
import { alwaysReturns } from "./statements.ts";
import { declaredIn, nameOf } from "./tree.ts";

export interface Flow {
  /** Empty for an expression that is never worked out. */
  valuesOf(node: AnyNode): Value[];
  isReached(node: AnyNode): boolean;
  things: Thing[];
}

type Part = AnyNode | null | undefined;

/** Every variable must have a name of its own, and none may be read before its declaration has run. */
export function traceFlow(tree: Program): Flow {
  const cells = new Map<AnyNode, Cell>();
  const reached = new Set<AnyNode>();
  const results = new Map<AnyNode, Cell>();
  const heap = new Heap(enter);
  const variables = new Map<string | undefined, Cell>(declaredIn(tree).map((name) => [name, heap.cell()]));
  const { outside } = heap;
  const unknown = heap.cell(UNKNOWN);
  const nothing = heap.cell(undefined);

  function enter(fn: AnyNode & FunctionNode) {
    const result = results.get(fn) ?? heap.cell();
    if (!results.has(fn)) {
      results.set(fn, result);
      if (fn.body.type !== "BlockStatement") evaluate(fn.body).into(result);
      else run(fn.body, result);
      if (fn.body.type === "BlockStatement" && !alwaysReturns(fn.body)) result.add(undefined);
    }
    return { parameters: fn.params.map((it) => variables.get(nameOf(it)) ?? outside), result };
  }

  function assign(target: AnyNode, value: Cell): Cell {
    if (target.type === "MemberExpression") {
      if (target.computed) evaluate(target.property);
      evaluate(target.object).each((owner) => heap.write(owner, propertyName(target), value));
    } else value.into(variables.get(nameOf(target)) ?? outside);
    return value;
  }

  function run(node: Part, result: Cell): void {
    if (!node) return;
    reached.add(node);
    for (const part of begin(node, result)) run(part, result);
  }

  /** Does a statement's own work, and returns its parts that may always run. */
  function begin(node: AnyNode, result: Cell): Part[] {
    switch (node.type) {
      case "Program":
      case "BlockStatement":
        return node.body;
      case "ExpressionStatement":
        return [node.expression];
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) assign(id, init ? evaluate(init) : nothing);
        return [];
      case "ReturnStatement":
        (node.argument ? evaluate(node.argument) : nothing).into(result);
        return [];
      case "IfStatement":
        evaluate(node.test).when(GOES_ON["&&"], () => run(node.consequent, result));
        evaluate(node.test).when(GOES_ON["||"], () => run(node.alternate, result));
        return [];
      case "ForStatement":
        return [node.init, node.test, node.update, node.body];
      case "WhileStatement":
      case "DoWhileStatement":
        return [node.test, node.body];
      case "ForInStatement":
      case "ForOfStatement":
        assign(node.left.type === "VariableDeclaration" ? node.left.declarations[0].id : node.left, leak([node.right]));
        return [node.body];
      case "SwitchStatement":
        return [node.discriminant, ...node.cases.flatMap((it) => [it.test, ...it.consequent])];
      case "TryStatement":
        if (node.handler?.param) assign(node.handler.param, unknown);
        return [node.block, node.handler?.body, node.finalizer];
      case "ThrowStatement":
        leak([node.argument]);
        return [];
      case "BreakStatement":
      case "ContinueStatement":
      case "EmptyStatement":
        return [];
      default:
        evaluate(node);
        return [];
    }
  }

  function evaluate(node: AnyNode): Cell {
    const cell = cells.get(node) ?? cellFor(node);
    cells.set(node, cell);
    reached.add(node);
    return cell;
  }

  function cellFor(node: AnyNode): Cell {
    switch (node.type) {
      case "Literal":
        return node.regex ? unknown : heap.cell(node.value as Value);
      case "Identifier":
        return variables.get(node.name) ?? (node.name === "undefined" ? nothing : unknown);
      case "ThisExpression":
        return unknown;
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration": {
        const cell = heap.cell(heap.create(node));
        return node.id ? assign(node.id, cell) : cell;
      }
      case "ArrayExpression": {
        const array = heap.create(node);
        for (const item of node.elements) if (item) evaluate(item).into(array.anyField);
        return heap.cell(array);
      }
      case "ObjectExpression":
        return object(node);
      case "MemberExpression":
        if (node.computed) evaluate(node.property);
        return derive(node.object, (owner, cell) => heap.read(owner, propertyName(node), cell));
      case "NewExpression":
        return leak([node.callee, ...node.arguments]);
      case "CallExpression":
        return call(node);
      case "AssignmentExpression":
        return assign(node.left, node.operator === "=" ? evaluate(node.right) : compute([node.left, node.right]));
      case "UpdateExpression":
        return assign(node.argument, compute([node.argument]));
      case "SequenceExpression":
        return node.expressions.map(evaluate).at(-1) as Cell;
      case "ConditionalExpression": {
        const cell = heap.cell();
        evaluate(node.test).when(GOES_ON["&&"], () => evaluate(node.consequent).into(cell));
        evaluate(node.test).when(GOES_ON["||"], () => evaluate(node.alternate).into(cell));
        return cell;
      }
      case "LogicalExpression":
        return logical(node);
      case "BinaryExpression":
        return binary(node);
      case "UnaryExpression":
        if (node.operator === "delete") assign(node.argument, nothing);
        return derive(node.argument, (value, cell) => cell.add(...unary(node.operator, value)));
      default:
        throw new Error(`The build cannot follow a ${node.type}`);
    }
  }

  /** A new cell, which `fill` is given with each value of `operand`. */
  function derive(operand: AnyNode, fill: (value: Value, cell: Cell) => void): Cell {
    const cell = heap.cell();
    evaluate(operand).each((value) => fill(value, cell));
    return cell;
  }

  function compute(operands: AnyNode[]): Cell {
    for (const operand of operands) evaluate(operand);
    return unknown;
  }

  function leak(operands: AnyNode[]): Cell {
    for (const operand of operands) evaluate(operand).into(outside);
    return unknown;
  }

  function object(node: ObjectExpression): Cell {
    const thing = heap.create(node);
    for (const it of node.properties) {
      if (it.type !== "Property" || it.kind !== "init") throw new Error("The build cannot follow a getter or a setter");
      heap.write(thing, propertyName(it), evaluate(it.value));
    }
    return heap.cell(thing);
  }

  function call({ callee, arguments: operands }: CallExpression): Cell {
    const given = operands.map(evaluate);
    return derive(callee, (value, cell) => {
      heap.call(value, given, cell);
      // `this` is taken for unknown, so whatever it may be has to escape.
      const mayUseThis = functionOf(value) && functionOf(value)?.type !== "ArrowFunctionExpression";
      if (mayUseThis && callee.type === "MemberExpression") leak([callee.object]);
    });
  }

  function logical({ left, operator, right }: LogicalExpression): Cell {
    const result = derive(left, (value, cell) => (value === UNKNOWN || !GOES_ON[operator](value)) && cell.add(value));
    evaluate(left).when(GOES_ON[operator], () => evaluate(right).into(result));
    return result;
  }

  function binary({ left, operator, right }: BinaryExpression): Cell {
    if (operator === "in" || operator === "instanceof") return leak([left, right]);
    if (!isEquality(operator)) return compute([left, right]);
    const others = evaluate(right);
    return derive(left, (one, cell) => others.each((other) => cell.add(...equality(operator, one, other))));
  }

  run(tree, outside);
  heap.settle();
  return {
    valuesOf: (node) => [...(cells.get(node)?.values ?? [])],
    isReached: (node) => reached.has(node),
    things: heap.things,
  };
}
