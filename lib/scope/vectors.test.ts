import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as scope from './index.ts';
import { isType, isTypeID, type Perm, type Type, type TypeID } from './index.ts';

const folder = process.env.STORESCOPE_SHARED;

/** CoreStore's recorded answers of one kind. */
function vectors<Inputs>(kind: string): (Inputs & Record<string, unknown>)[] {
  return JSON.parse(readFileSync(join(folder ?? '', 'vectors/scope.json'), 'utf8'))[kind];
}

function orNull<Result>(call: () => Result): Result | null {
  try {
    return call();
  } catch {
    return null;
  }
}

/** Where CoreStore hands on a zero or an overflow, this library throws. */
const checked = (answer: unknown): TypeID | null => (isTypeID(answer) ? answer : null);

describe.skipIf(!folder)('as in CoreStore', () => {
  test('types', () => {
    for (const vector of vectors<{ type: number }>('types')) {
      const { type } = vector;
      expect(isType(type)).toBe(vector.valid);
      if (!isType(type)) continue;
      expect(vector).toMatchObject({
        name: scope.typeName(type),
        tableScope: scope.tableForm(type),
        json: JSON.stringify(scope.typeToJSON(type)),
        websiteOrStore: scope.isWebsiteOrStore(type),
      });
    }
    for (const vector of vectors<{ text: string }>('typeParsing')) {
      expect(vector).toMatchObject({
        isTableScope: scope.isTableForm(vector.text),
        fromString: scope.typeFromTableForm(vector.text),
        fromBytes: scope.parseType(vector.text),
      });
    }
    for (const { child, parent, valid } of vectors<{ child: Type; parent: Type }>('typeParents')) {
      expect(scope.isParentType(child, parent)).toBe(valid);
    }
  });

  test('TypeIDs', () => {
    for (const { type, id, typeId } of vectors<{ type: Type; id: number }>('pack')) {
      expect(orNull(() => scope.makeTypeID(type, id))).toBe(checked(typeId));
    }
    for (const vector of vectors<{ typeId: number }>('typeIds')) {
      const { typeId } = vector;
      expect(isTypeID(typeId)).toBe(vector.valid);
      if (!isTypeID(typeId)) continue;
      expect(vector).toMatchObject({
        unpack: [scope.typeOf(typeId), scope.idOf(typeId)],
        string: scope.describeTypeID(typeId),
        human: scope.typeIDToPath(typeId),
        json: JSON.stringify(scope.typeIDToText(typeId)),
        binary: Buffer.from(scope.typeIDToBytes(typeId)).toString('hex'),
        segment: scope.segmentOf(typeId),
      });
    }
    for (const { text, fromText } of vectors<{ text: string }>('textParsing')) {
      expect(orNull(() => scope.parseTypeID(text))).toBe(checked(fromText));
    }
    for (const { binary, typeId } of vectors<{ binary: string }>('binaryParsing')) {
      expect(orNull(() => scope.typeIDFromBytes(Buffer.from(binary, 'hex')))).toBe(checked(typeId));
    }
    for (const { child, parent, validParent, equalTypes } of vectors<{ child: TypeID; parent: TypeID }>('pairs')) {
      if (!isTypeID(child)) continue;
      expect(scope.isValidParent(child, checked(parent) ?? undefined)).toBe(validParent);
      expect(scope.haveSameType(child, parent)).toBe(equalTypes);
    }
  });

  test('permissions', () => {
    for (const vector of vectors<{ perm: Perm }>('perms')) {
      const { perm } = vector;
      expect(vector).toMatchObject({
        types: scope.permTypes(perm),
        top: scope.permTop(perm),
        string: scope.permToText(perm),
        human: scope.permTypes(perm).map(scope.typeName),
        json: JSON.stringify(scope.permToJSON(perm)),
        all: scope.permOr(perm, scope.Perm.Store),
      });
    }
    for (const { text, perm } of vectors<{ text: string }>('permParsing')) {
      expect(orNull(() => scope.parsePerm(text))).toBe(perm);
    }
  });

  test('lists', () => {
    for (const vector of vectors<{ list: TypeID[] }>('lists').filter(({ list }) => list.every(isTypeID))) {
      const { list } = vector;
      expect(vector).toMatchObject({
        ...scope.targetAndParents(list),
        lowest: orNull(() => scope.lowest(list)),
        sorted: scope.sortTypeIDs(list),
        string: scope.describeTypeIDs(list),
      });
    }
  });
});
