import { isAbsolute, relative } from 'node:path';
import type { Command } from 'commander';
import { isUnder, modelContext } from '../../config/index.ts';
import { Refusal } from '../../refusal/index.ts';
import {
  type Declarations,
  type Defaults,
  type Field,
  type Finding,
  type Group,
  lintSchema,
  type Option,
  type Section,
  structureDocument,
} from '../../schema/index.ts';
import { permHas, Type } from '../../scope/index.ts';
import type { Cli } from '../cli.ts';
import { type ScopeOptions, scopeFrom, withScopeOptions } from '../options/scope-options.ts';

const SCOPES = [
  ['default', Type.Default],
  ['website', Type.Website],
  ['store', Type.Store],
] as const;

function oneLine(text: string | null): string {
  return (text ?? '')
    .replace(/<[^<>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A line for each element at or under `prefix`, and for those that lead to it. */
function outline(element: Section | Group | Field, prefix: string, depth: number): string[] {
  if (!isUnder(element.path, prefix) && !isUnder(prefix, element.path)) return [];
  const scopes = SCOPES.filter(([, type]) => permHas(element.shownAt, type)).map(([name]) => name);
  const facts = [scopes.join(', ') || 'hidden'];
  if (element.kind === 'field') facts.unshift(element.type);
  if (element.kind === 'field' && element.storagePath !== element.path) facts.push(`stored as ${element.storagePath}`);
  const line = `${'  '.repeat(depth)}${element.id}  ${oneLine(element.label)}  (${facts.join('; ')})`;
  return [
    line,
    ...(element.kind === 'field' ? [] : element.children.flatMap((child) => outline(child, prefix, depth + 1))),
  ];
}

function printStructure(cli: Cli, { tabs, sections }: Declarations, prefix: string): void {
  const tabOf = (section: Section): unknown => tabs.find(({ id }) => id === section.tab);
  for (const tab of [...tabs, undefined]) {
    const lines = sections
      .filter((section) => tabOf(section) === tab)
      .flatMap((section) => outline(section, prefix, 1));
    if (lines.length > 0) cli.print([tab ? oneLine(tab.label) || tab.id : 'Other', ...lines].join('\n'));
  }
}

function printDefaults(cli: Cli, defaults: Defaults): void {
  const named = (scope: 'websites' | 'stores'): (readonly [string, Defaults['default']])[] =>
    Object.entries(defaults[scope]).map(([code, values]) => [`[${scope} ${code}] `, values]);
  for (const [scope, values] of [['', defaults.default] as const, ...named('websites'), ...named('stores')]) {
    for (const path of Object.keys(values).sort())
      cli.print(`${scope}${path} - ${values[path]?.replace(/\r?\n/g, '\\n') ?? ''}`);
  }
}

function optionLines(options: readonly Option[], indent = ''): string[] {
  return options.flatMap(({ value, label }) =>
    typeof value === 'string'
      ? `${indent}${value} - ${label}`
      : [`${indent}${label}:`, ...optionLines(value, `${indent}  `)],
  );
}

async function showOptions(cli: Cli, path: string, flags: ScopeOptions & { json?: boolean }): Promise<void> {
  const shop = await cli.shopWithLists();
  const { schema, stores } = shop.snapshot;
  const field = schema.field(path) ?? schema.fieldsAt(path)[0];
  if (!field)
    throw new Refusal('not-found', `No module declares a field ${path}. "storescope schema:show" lists them.`);
  const list = await schema.options(field, modelContext(shop, scopeFrom(stores, flags)));
  if (!list) throw new Refusal('invalid', `${path} is a ${field.type} field without options.`);
  if (list.origin === 'fallback')
    cli.warn(`Warning: the options of ${field.sourceModel ?? path} are not known, so any value can be set.`);
  if (list.gap) cli.warn(`Note: ${list.gap}`);
  if (flags.json) cli.json(list.options);
  else for (const line of optionLines(list.options)) cli.print(line);
}

function printFindings(cli: Cli, findings: readonly Finding[]): void {
  for (const { file, line, severity, rule, message, fix } of findings) {
    const near = relative('.', file);
    cli.print(
      `${near === '' || near.startsWith('..') || isAbsolute(near) ? file : near}:${line}: ${severity}: ${message} [${rule}]\n  ${fix}`,
    );
  }
  const count = (severity: Finding['severity']): string => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return `${length} ${severity}${length === 1 ? '' : 's'}`;
  };
  cli.print(findings.length === 0 ? 'No findings.' : `\n${count('error')}, ${count('warning')}.`);
}

async function lint(cli: Cli, flags: { json?: boolean; module?: string[]; strict?: boolean }): Promise<void> {
  const schema = await cli.schema({ quiet: true });
  const unknown = flags.module?.find((name) => !schema.declared.modules.some((module) => module.name === name));
  if (unknown)
    throw new Refusal('not-found', `No module ${unknown} is loaded. Run "storescope schema:lint" alone to see why.`);
  const findings = (await lintSchema(schema)).filter(({ module }) => flags.module?.includes(module ?? '') ?? true);
  if (flags.json) cli.json(findings);
  else printFindings(cli, findings);
  if (findings.some(({ severity }) => flags.strict || severity === 'error')) cli.fail();
}

export function addCommands(program: Command, cli: Cli): void {
  program
    .command('schema:show')
    .description('show the merged tabs, sections, groups and fields')
    .argument('[path]', 'only this section, group or field', '')
    .option('--json', 'print {tabs, sections, groups, fields}; a path narrows it to its section')
    .action(async (path: string, { json }: { json?: boolean }) => {
      const { declared } = await cli.schema();
      const sections = declared.sections.filter(({ id }) => path === '' || isUnder(path, id));
      if (path !== '' && sections.length === 0)
        throw new Refusal('not-found', `No module declares the section of ${path}.`);
      if (json) cli.json(structureDocument({ tabs: declared.tabs, sections }));
      else printStructure(cli, declared, path);
    });

  program
    .command('schema:defaults')
    .description("show the merged defaults of the modules' config.xml")
    .option('--json', 'print {default, websites, stores}')
    .action(async ({ json }: { json?: boolean }) => {
      const { defaults } = (await cli.schema()).declared;
      if (json) cli.json(defaults);
      else printDefaults(cli, defaults);
    });

  withScopeOptions(program.command('schema:options'))
    .description("list a field's options")
    .argument('<path>')
    .option('--json', 'print [{value, label}]')
    .action((path: string, flags) => showOptions(cli, path, flags));

  program
    .command('schema:lint')
    .description("check the modules' files; exit 1 on an error")
    .option('--json', 'print [{severity, rule, file, line, module, message, fix}]')
    .option('--module <names...>', 'only the findings in these modules')
    .option('--strict', 'exit 1 on a warning too')
    .action((flags) => lint(cli, flags));
}
