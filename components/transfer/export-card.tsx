'use client';

import { Download } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import type { ScopeChoice } from '../../lib/form/index.ts';
import type { TypeID } from '../../lib/scope/index.ts';
import type { exportValues } from '../../lib/transfer/index.ts';
import type { Format } from '../../lib/value-files/index.ts';
import { WherePicker } from '../history/where-picker.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { fetchData } from '../ui/fetch-data.ts';
import { Checkbox, Select } from '../ui/input.tsx';
import { Labelled, LabelledInput } from '../ui/labelled.tsx';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';
import { toast } from '../ui/toast.tsx';
import { useRequest } from '../ui/use-request.ts';

const FORMATS: Readonly<Record<Format, string>> = {
  json: 'JSON',
  yaml: 'YAML, for ConfigImportExport',
  csv: 'CSV, for a spreadsheet',
  env: '.env variables',
  php: 'PHP, as in config.php',
  sql: 'SQL, for MariaDB or MySQL',
};

function download(name: string, parts: string[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export function ExportCard({ scopes }: { scopes: readonly ScopeChoice[] }): ReactNode {
  const { busy, failure, send } = useRequest();
  const [scope, setScope] = useState<TypeID>();

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const query = Object.fromEntries(
      [...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value)]),
    );
    void send(
      () => fetchData<ReturnType<typeof exportValues>>('export', { ...query, ...(scope && { scope: String(scope) }) }),
      ({ text, leftOut }) => {
        // Without the mark, a spreadsheet reads UTF-8 as the local code page.
        download(`settings.${query.format}`, query.format === 'csv' ? ['\ufeff', text] : [text]);
        const missing = [
          leftOut.secrets > 0 && counted(leftOut.secrets, 'secret'),
          leftOut.sensitive > 0 && counted(leftOut.sensitive, 'sensitive value'),
        ].filter(Boolean);
        toast(missing.length > 0 ? `Exported, without ${missing.join(' and ')}.` : 'Exported.', 'success');
      },
    );
  }

  return (
    <Card title="Export" description="The saved values, in a stable order. System values and locks are not among them.">
      <form className="flex flex-col items-start gap-3" onSubmit={submit}>
        <div className="grid w-full gap-3 sm:grid-cols-3">
          <Labelled label="Format">
            {(control) => (
              <Select {...control} name="format">
                {Object.entries(FORMATS).map(([format, label]) => (
                  <option key={format} value={format}>
                    {label}
                  </option>
                ))}
              </Select>
            )}
          </Labelled>
          <WherePicker scopes={scopes} value={scope} onChange={(chosen) => setScope(chosen?.id)} />
          <LabelledInput label="Only these paths" name="paths" placeholder="Such as: web, payment/checkmo" />
        </div>
        <Checkbox name="secrets" label="Include secrets, encrypted" />
        <Checkbox name="sensitive" label="Include the values that modules mark sensitive" />
        {failure && <Notice tone="danger">{failure.message}</Notice>}
        <Button type="submit" busy={busy}>
          <Download /> Download
        </Button>
      </form>
    </Card>
  );
}
