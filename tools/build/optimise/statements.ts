// Turns a function's statements into one expression, which can stand in for a call, and back again.
import type { AnyNode, AssignmentExpression, Expression, Statement } from "acorn";
import { block, declaration, identifier, make, nothing, ownNodes } from "./tree.ts";

/** An assignment that stands for the declaration of its variable. */
export type Initialiser = AssignmentExpression & { declares: string };

export const isInitialiser = (node: AnyNode): node is Initialiser => "declares" in node;

export const initialiser = (name: string, right: Expression): Initialiser => ({
  ...make({ type: "AssignmentExpression", operator: "=", left: identifier(name), right }),
  declares: name,
});

export function sequence(parts: Expression[]): Expression {
  const expressions = parts.flatMap((part) => (part.type === "SequenceExpression" ? part.expressions : part));
  return expressions.length === 1 ? expressions[0] : make({ type: "SequenceExpression", expressions });
}

const returns = (statement: Statement) => ownNodes(statement).some(({ type }) => type === "ReturnStatement");

export function alwaysReturns(statement?: Statement | null): boolean {
  if (statement?.type === "BlockStatement") return statement.body.some(alwaysReturns);
  if (statement?.type === "IfStatement") return [statement.consequent, statement.alternate].every(alwaysReturns);
  return statement?.type === "ReturnStatement";
}

/** Undefined for a loop, a switch or a try, and where code would have to be doubled. */
export function toExpression([first, ...rest]: Statement[]): Expression | undefined {
  const before = (...effects: (Expression | undefined)[]) => {
    const parts = [...effects, toExpression(rest)];
    return parts.every((part) => part !== undefined) ? sequence(parts) : undefined;
  };
  switch (first?.type) {
    case undefined:
      return nothing();
    case "ReturnStatement":
      return first.argument ?? nothing();
    case "BlockStatement":
      return toExpression([...first.body, ...rest]);
    case "ExpressionStatement":
      return before(first.expression);
    case "VariableDeclaration":
      return before(
        ...first.declarations.map(({ id, init }) =>
          id.type === "Identifier" ? initialiser(id.name, init ?? nothing()) : undefined,
        ),
      );
    case "IfStatement": {
      const sides = [first.consequent, first.alternate ?? block([])];
      const leaves = returns(first);
      if (leaves && rest.length > 0 && !sides.some(alwaysReturns)) return undefined;
      const [consequent, alternate] = sides.map((side) => toExpression(leaves ? [side, ...rest] : [side]));
      const choice =
        consequent && alternate && make({ type: "ConditionalExpression", test: first.test, consequent, alternate });
      return leaves ? choice : before(choice);
    }
    default:
      return undefined;
  }
}

/** An expression whose value is not needed. Espruino skips a block twice as fast as it skips an expression. */
export function toStatements(expression: Expression): Statement[] {
  if (isInitialiser(expression)) {
    const [effects, value] = splitOffEffects(expression.right);
    return [...effects, declaration(expression.declares, value)];
  }
  switch (expression.type) {
    case "Identifier":
      return [];
    case "SequenceExpression":
      return expression.expressions.flatMap(toStatements);
    case "ConditionalExpression": {
      const [effects, test] = splitOffEffects(expression.test);
      const [consequent, alternate] = [expression.consequent, expression.alternate].map(toStatements).map(block);
      return [...effects, make({ type: "IfStatement", test, consequent, alternate })];
    }
    case "LogicalExpression": {
      if (expression.operator === "??") break;
      const { left: test, right } = expression;
      const [consequent, alternate] = expression.operator === "&&" ? [right, nothing()] : [nothing(), right];
      return toStatements(make({ type: "ConditionalExpression", test, consequent, alternate }));
    }
  }
  return [make({ type: "ExpressionStatement", expression })];
}

/** `(a, b, c)` as the statements `a; b;` and the value `c`. */
export function splitOffEffects(expression: Expression): [Statement[], Expression] {
  if (expression.type !== "SequenceExpression") return [[], expression];
  const parts = [...expression.expressions];
  const [effects, value] = splitOffEffects(parts.pop() as Expression);
  return [[...parts.flatMap(toStatements), ...effects], value];
}
