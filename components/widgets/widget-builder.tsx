import { type ReactNode, useEffect, useId, useState, useTransition } from 'react';
import { buildDirective } from '../../app/actions/widgets.ts';
import type { Problem } from '../../lib/refusal/index.ts';
import { conditionHolds, validate } from '../../lib/rules/index.ts';
import type { ParameterView, WidgetForm } from '../../lib/widgets/index.ts';
import { attempt } from '../ui/attempt.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { useLeaveGuard } from '../ui/leave-guard.ts';
import { Notice } from '../ui/notice.tsx';
import { draftOf, keepDraft } from './draft.ts';
import { ParameterRow } from './parameter-row.tsx';

type Values = ReadonlyMap<string, string>;

function shownParameters({ parameters }: WidgetForm, values: Values): ParameterView[] {
  const isList = (name: string): boolean =>
    parameters.some(({ path, control }) => path === name && control.type === 'multiselect');
  return parameters.filter(
    ({ isVisible, depends }) =>
      isVisible &&
      depends.every((condition) => conditionHolds(condition, values.get(condition.path), isList(condition.path))),
  );
}

export function WidgetBuilder({ form }: { form: WidgetForm }): ReactNode {
  const id = useId();
  const [values, setValues] = useState<Values>(() => new Map(form.parameters.map(({ path, value }) => [path, value])));
  const [undeclared, setUndeclared] = useState(form.undeclared);
  const [problems, setProblems] = useState<readonly Problem[]>([]);
  const [failure, setFailure] = useState<string>();
  const [built, setBuilt] = useState<{ directive: string; from: Values }>();
  const [isBusy, start] = useTransition();
  const shown = shownParameters(form, values);
  const isEdited = form.parameters.some(({ path, value }) => values.get(path) !== value);
  useLeaveGuard(isEdited && built?.from !== values);
  const controlId = (name: string): string => `${id}-${name}`;

  useEffect(() => {
    const draft = draftOf(form.id);
    if (!draft) return;
    setValues((held) => new Map([...held, ...draft.values.filter(([name]) => held.has(name))]));
    setUndeclared(draft.undeclared);
  }, [form.id]);

  function refuse(found: readonly Problem[], message?: string): void {
    const first = shown.find(({ path }) => found.some((problem) => problem.path === path));
    setProblems(found);
    setFailure(first ? undefined : message);
    if (first) document.getElementById(controlId(first.path))?.focus();
  }

  async function build(): Promise<void> {
    const found = shown.flatMap(({ path, rules }) => {
      const failed = validate(rules, values.get(path));
      return failed ? { path, message: failed.message } : [];
    });
    refuse(found);
    if (found.length > 0) return;
    const outcome = await attempt(() => buildDirective({ id: form.id, values: [...values, ...undeclared] }));
    if (outcome.ok) setBuilt({ directive: outcome.value, from: values });
    else refuse(outcome.problems, outcome.message);
  }

  function change(name: string, value: string): void {
    const next = new Map(values).set(name, value);
    setValues(next);
    keepDraft({ id: form.id, values: [...next], undeclared });
    setProblems((held) => held.filter(({ path }) => path !== name));
  }

  function dropUndeclared(): void {
    setUndeclared([]);
    keepDraft({ id: form.id, values: [...values], undeclared: [] });
    setBuilt(undefined);
  }

  return (
    <>
      <Card
        title={form.label}
        description={form.description}
        actions={form.isEmailCompatible && <Badge>Works in emails</Badge>}
      >
        <form
          noValidate
          className="flex flex-col gap-3"
          onSubmit={(event) => {
            event.preventDefault();
            start(build);
          }}
        >
          <div>
            {shown.length === 0 && <p className="text-muted">This widget has nothing to fill in.</p>}
            {shown.map((parameter) => (
              <ParameterRow
                key={parameter.path}
                id={controlId(parameter.path)}
                parameter={parameter}
                value={values.get(parameter.path) ?? ''}
                error={problems.find(({ path }) => path === parameter.path)?.message}
                onChange={(value) => change(parameter.path, value)}
              />
            ))}
          </div>
          {undeclared.length > 0 && (
            <Notice
              tone="neutral"
              actions={
                <Button size="sm" onClick={dropUndeclared}>
                  Leave them out
                </Button>
              }
            >
              The directive also has values that the form has no field for. They are kept:{' '}
              <code>{undeclared.map(([name, value]) => `${name}="${value}"`).join(' ')}</code>
            </Notice>
          )}
          {failure && <Notice tone="danger">{failure}</Notice>}
          <Button type="submit" variant="primary" busy={isBusy} className="self-end">
            Build directive
          </Button>
        </form>
      </Card>
      {/* A directive that no longer matches the form must not be there to copy. */}
      <div role="status">{built?.from === values && <Directive text={built.directive} />}</div>
    </>
  );
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

function Directive({ text }: { text: string }): ReactNode {
  return (
    <Card ref={reveal} title="Directive" actions={<CopyButton text={text}>Copy</CopyButton>}>
      <code className="block whitespace-pre-wrap wrap-anywhere select-all">{text}</code>
    </Card>
  );
}
