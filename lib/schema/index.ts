export type {
  AclResource,
  Declarations,
  Defaults,
  Field,
  Finding,
  Group,
  Module,
  Option,
  Place,
  Section,
  Tab,
  Value,
  Values,
} from './declarations.ts';
export { holdsValue } from './holds-value.ts';
export type {
  CheckContext,
  CheckedValue,
  Column,
  Control,
  ModelContext,
  ModelKind,
  OptionList,
  PatternRule,
  Read,
  Schema,
  UploadRules,
} from './schema.ts';
