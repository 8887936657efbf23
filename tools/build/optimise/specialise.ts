// Uses what is known of one station, so that the minifier can drop the code that it never runs.

import { type AnyNode, type Program, parseExpressionAt } from "acorn";
import { type Definition, SETTINGS, type SettingName } from "../../../firmware/settings/table.ts";
import { type StationConfig, stationData } from "../../station/assemble.ts";
import { BOARD_MEMBERS, MEMBERS, STATICS } from "../built-ins.ts";
import { literal } from "../entry.ts";
import { propertyName } from "../syntax.ts";
import { become, identifiersIn, isPath, nodesIn } from "./tree.ts";

/** The settings that can change: in use, or from one axis to the other. */
function changeable(config: StationConfig): Set<string> {
  const { values, secondAxis } = stationData(config);
  const differs = (name: SettingName) => secondAxis !== undefined && secondAxis.values[name] !== values[name];
  const names = Object.keys(values) as SettingName[];
  return new Set(names.filter((name) => (SETTINGS[name] as Definition).id !== undefined || differs(name)));
}

/** `values.name` is a constant if only the station file can set it, or if it does not apply to this station. */
export function inlineStation(tree: Program, config: StationConfig): void {
  const variable = changeable(config);
  for (const node of nodesIn(tree)) {
    const name = propertyName(node);
    if (node.type !== "MemberExpression" || !name) continue;
    const owner = (node.object.type === "Identifier" ? node.object.name : propertyName(node.object)) ?? "";
    if (!/^values\d*(\$|$)/.test(owner) || !Object.hasOwn(SETTINGS, name) || variable.has(name)) continue;
    become(node, parseExpressionAt(literal(config.values[name as SettingName]), 0, { ecmaVersion: 5 }));
  }
}

/** The names that Espruino knows, and those that the firmware may reach through a string. All others are ours. */
export function fixedProperties(tree: Program, config: StationConfig): Set<string> {
  const strings = nodesIn(tree)
    .map((node) => (node.type === "Property" ? node.key : node))
    .flatMap((node) => (node.type === "Literal" && typeof node.value === "string" ? node.value : []));
  const builtIn = [MEMBERS, BOARD_MEMBERS, ...Object.values(STATICS)].flat();
  return new Set([...builtIn, ...Object.keys(config.pins), ...strings]);
}

/** esbuild writes `a.b?.()` as `(_a = a.b) == null ? void 0 : _a.call(a)`. Reading `a.b` twice costs far less. */
export function simplifyOptionalChains(tree: Program): void {
  const uses = identifiersIn(tree);
  const spelling = (path: AnyNode) => JSON.stringify(path, ["name", "value", "object", "property", "computed"]);
  for (const node of nodesIn(tree)) {
    if (node.type === "AssignmentExpression" && node.left.type === "Identifier" && isPath(node.right)) {
      const { left, right } = node;
      const temporary = left.name;
      if (!/^_[a-z]\d*\$/.test(temporary)) continue;
      // The first is its declaration.
      for (const use of uses.filter(({ name }) => name === temporary).slice(1)) become(use, structuredClone(right));
      become(node, right);
    } else if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
      const method = node.callee.object;
      if (propertyName(node.callee) !== "call" || method.type !== "MemberExpression" || !isPath(method)) continue;
      if (spelling(method.object) !== spelling(node.arguments[0])) continue;
      node.callee = method;
      node.arguments.shift();
    }
  }
}
