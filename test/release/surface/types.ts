import ts from 'typescript';
import { type Facts, note } from './facts';

/** Far enough for a method, its argument or result, and their fields. */
const DEPTH = 3;

const { Any, Unknown, Void, Instantiable, StructuredType } = ts.TypeFlags;

const isOursAndPublic = (declaration: ts.Declaration) =>
  !declaration.getSourceFile().fileName.includes('/node_modules/') &&
  !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** Notes a module's exports by their structure, so that how a type is written or named inside may change. */
export function noteExports(facts: Facts, checker: ts.TypeChecker, entry: string, module: ts.Symbol) {
  function noteType(owner: string, name: string, given: ts.Type, depth: number) {
    const type = checker.getAwaitedType(given) ?? given;
    note(facts, owner, name);
    for (const part of type.isUnion() ? type.types : [type]) {
      if (part.flags & (Any | Unknown | Void | Instantiable)) continue;
      if (!(part.flags & StructuredType))
        note(facts, owner, `${name}:${checker.typeToString(part).replaceAll('"', "'")}`);
      else if (checker.isArrayType(part))
        noteType(owner, `${name}[]`, checker.getTypeArguments(part as ts.TypeReference)[0], depth);
      else if (depth > 0) noteMembers(`${owner} ${name}`, part, depth - 1);
    }
  }

  function noteMembers(thing: string, type: ts.Type, depth: number) {
    for (const member of type.getProperties()) {
      if (member.name !== 'prototype' && (member.declarations ?? []).every(isOursAndPublic))
        noteType(thing, member.name, checker.getTypeOfSymbol(member), depth);
    }
    for (const call of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      if (!call.declaration || !isOursAndPublic(call.declaration)) continue;
      call.parameters.forEach((parameter, index) =>
        noteType(thing, `argument ${index + 1}`, checker.getTypeOfSymbol(parameter), depth),
      );
      // What a constructor makes is noted as the class's type.
      if (!ts.isConstructorDeclaration(call.declaration))
        noteType(thing, 'result', call.getReturnType(), depth);
    }
  }

  for (const exported of checker.getExportsOfModule(module)) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Value)
      noteType(entry, `value ${exported.name}`, checker.getTypeOfSymbol(symbol), DEPTH);
    if (symbol.flags & ts.SymbolFlags.Type)
      noteType(entry, `type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol), DEPTH);
  }
}
