// The package's exports, as the TypeScript compiler sees them.

import ts from 'typescript';
import { objectOf, type Shape, type Surface } from './surface.js';

const { SymbolFlags, TypeFlags } = ts;

const filesOf = (symbol?: ts.Symbol): string[] =>
  symbol?.declarations?.map((declaration) => declaration.getSourceFile().fileName) ?? [];
/** The client's are pinned with the routes. */
const isGenerated = (symbol?: ts.Symbol): boolean =>
  filesOf(symbol).some((file) => file.includes('/generated/'));
const isStandard = (symbol?: ts.Symbol): boolean =>
  filesOf(symbol).some((file) => /\/(typescript\/lib|@types\/node|undici-types)\//.test(file));
const isPublic = ({ valueDeclaration: declaration }: ts.Symbol): boolean =>
  !declaration ||
  !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** `modules` gives the declaration file of each name that can be imported. */
export function exportSurface(modules: Readonly<Record<string, string>>): Surface {
  const program = ts.createProgram(Object.values(modules), {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  const checker = program.getTypeChecker();
  const names = new Map<ts.Type, string>();
  const shapes: Record<string, Shape> = {};

  /** A type of several parts is named after the place where it is first met. */
  function shapeOf(type: ts.Type, place: string): Shape {
    if (isGenerated(type.aliasSymbol) || isGenerated(type.getSymbol())) return {};
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Instantiable))
      return {};
    if (type.flags & TypeFlags.BooleanLike) return { type: 'boolean' };
    if (type.isLiteral()) return { type: typeof type.value, enum: [type.value] };
    if (type.isUnion()) {
      const parts = type.types.filter(({ flags }) => !(flags & TypeFlags.Undefined));
      if (parts.every((part) => part.isStringLiteral()))
        return { type: 'string', enum: parts.map(({ value }) => value).toSorted() };
      const all = new Map(
        parts
          .map((part, i) => shapeOf(part, `${place}|${i}`))
          .map((shape) => [JSON.stringify(shape), shape]),
      );
      return all.size === 1 ? [...all.values()][0] : { anyOf: [...all.values()] };
    }
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))
      return { type: checker.typeToString(type) };
    if (checker.isArrayLikeType(type))
      return {
        type: 'array',
        items: shapeOf(type.getNumberIndexType() ?? checker.getUnknownType(), `${place}[]`),
      };
    const symbol = type.getSymbol();
    if (isStandard(symbol) && symbol!.flags & (SymbolFlags.Interface | SymbolFlags.Class)) {
      const first = checker.getTypeArguments(type as ts.TypeReference).at(0);
      return {
        type: symbol!.name,
        ...(first && first !== type && { items: shapeOf(first, `${place}<>`) }),
      };
    }
    if (!names.has(type)) {
      names.set(type, place);
      shapes[place] = membersOf(type, place);
    }
    return { $ref: names.get(type) };
  }

  function membersOf(type: ts.Type, place: string): Shape {
    const signature = [...type.getCallSignatures(), ...type.getConstructSignatures()].at(0);
    const rest = type.getStringIndexType();
    const members = type
      .getProperties()
      .filter(
        (each) =>
          isPublic(each) && !isStandard(each) && !isGenerated(each) && each.name !== 'prototype',
      );
    const takes = signature?.parameters.map((parameter, i) => {
      const declaration = parameter.valueDeclaration as ts.ParameterDeclaration;
      return {
        name: String(i + 1),
        shape: shapeOf(checker.getTypeOfSymbol(parameter), `${place}(${i + 1})`),
        isRequired: !declaration.questionToken && !declaration.dotDotDotToken,
      };
    });
    return {
      ...objectOf(
        members.map((member) => ({
          name: member.name,
          shape: shapeOf(checker.getTypeOfSymbol(member), `${place}.${member.name}`),
          isRequired: !(member.flags & SymbolFlags.Optional),
        })),
      ),
      ...(rest && { additionalProperties: shapeOf(rest, `${place}.*`) }),
      ...(signature && {
        takes: objectOf(takes!),
        gives: shapeOf(signature.getReturnType(), `${place}()`),
      }),
    };
  }

  // A type is pinned by name here, and in full where a function takes or gives it.
  const entries = Object.entries(modules).flatMap(([module, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
      .map((exported) => {
        const symbol =
          exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const shape =
          symbol.flags & SymbolFlags.Value
            ? shapeOf(checker.getTypeOfSymbol(symbol), exported.name)
            : {};
        return [`${module}: ${exported.name}`, shape] as const;
      }),
  );
  return { entries: Object.fromEntries(entries), shapes };
}
