// What reading, writing and calling do to the values that flow.ts follows.
import type { AnyNode, Function as FunctionNode } from "acorn";
import { propertyName } from "../syntax.ts";
import { Cell, isThing, type Thing, UNKNOWN, type Value } from "./cells.ts";
import { isFunction } from "./tree.ts";

export const functionOf = (value: Value) =>
  isThing(value) && isFunction(value.node) ? (value.node as AnyNode & FunctionNode) : undefined;

export class Heap {
  readonly things: Thing[] = [];
  private readonly queue: (() => void)[] = [];
  /** Whatever is put here escapes. */
  readonly outside = this.cell();

  /** `enter` gives the cells of a function's parameters and of its result. */
  constructor(private readonly enter: (fn: AnyNode & FunctionNode) => { parameters: Cell[]; result: Cell }) {
    this.outside.each((value) => this.escape(value));
  }

  cell(...values: Value[]): Cell {
    const cell = new Cell(this.queue);
    cell.add(...values);
    return cell;
  }

  settle(): void {
    for (const work of this.queue) work();
  }

  create(node: AnyNode): Thing {
    const thing = { node, fields: new Map(), anyField: this.cell(undefined), putByKey: this.cell() };
    this.things.push(thing);
    return thing;
  }

  private field(thing: Thing, name: string): Cell {
    const known = thing.fields.get(name);
    if (known) return known;
    const { node } = thing;
    const isInLiteral = node.type === "ObjectExpression" && node.properties.some((it) => propertyName(it) === name);
    const field = isInLiteral ? this.cell() : this.cell(undefined);
    thing.fields.set(name, field);
    field.into(thing.anyField);
    thing.putByKey.into(field);
    return field;
  }

  /** With no `name`, it is by a key. */
  read(owner: Value, name: string | undefined, result: Cell): void {
    if (owner === undefined || owner === null) return;
    if (!isThing(owner) || (name === "length" && owner.node.type === "ArrayExpression")) result.add(UNKNOWN);
    else if (this.isBuiltIn(owner, name)) result.add(UNKNOWN);
    else (name === undefined ? owner.anyField : this.field(owner, name)).into(result);
  }

  write(owner: Value, name: string | undefined, value: Cell): void {
    if (owner === undefined || owner === null) return;
    if (!isThing(owner) || this.isBuiltIn(owner, name)) value.into(this.outside);
    else if (name !== undefined) value.into(this.field(owner, name));
    else for (const cell of [owner.putByKey, owner.anyField]) value.into(cell);
  }

  call(callee: Value, given: Cell[], result: Cell): void {
    const fn = functionOf(callee);
    if (fn) {
      const entered = this.enter(fn);
      for (const [at, parameter] of entered.parameters.entries()) (given[at] ?? this.cell(undefined)).into(parameter);
      entered.result.into(result);
    } else if (callee === UNKNOWN) {
      for (const cell of given) cell.into(this.outside);
      result.add(UNKNOWN);
    }
  }

  /** A built-in method may do anything with its owner. */
  private isBuiltIn(thing: Thing, name: string | undefined): boolean {
    if (name === undefined) thing.isKeyed = true;
    const isPlain = thing.node.type === "ObjectExpression";
    const isBuiltIn = name === undefined ? isFunction(thing.node) : !isPlain || name in Object.prototype;
    if (isBuiltIn) this.outside.add(thing);
    return isBuiltIn;
  }

  private escape(value: Value): void {
    if (!isThing(value)) return;
    value.hasEscaped = true;
    value.anyField.into(this.outside);
    for (const cell of [value.putByKey, value.anyField]) cell.add(UNKNOWN);
    const fn = functionOf(value);
    if (!fn) return;
    const unknowns = fn.params.map(() => this.cell(UNKNOWN));
    this.call(value, unknowns, this.outside);
  }
}
