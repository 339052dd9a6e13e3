import { Download } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { disableSecondFactor, enableSecondFactor, renewRecoveryCodes } from '../../app/actions/account.ts';
import type { TotpOffer } from '../../lib/access/index.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { ShownOnce } from '../dialogs/shown-once.tsx';
import { CurrentPassword } from '../sign-in/credential-inputs.tsx';
import { buttonClass } from '../ui/button.tsx';
import { LabelledInput } from '../ui/labelled.tsx';

interface DialogProps {
  readonly email: string;
  readonly onClose: () => void;
}

function recoveryCodes(codes: readonly string[]): ReactElement {
  const text = codes.join('\n');
  const download = (
    <a
      download="storescope-recovery-codes.txt"
      href={`data:text/plain,${encodeURIComponent(`${text}\n`)}`}
      className={buttonClass({ size: 'sm' })}
    >
      <Download />
      Download
    </a>
  );
  return (
    <ShownOnce text={text} actions={download}>
      Keep these recovery codes somewhere safe, apart from your phone. Each signs you in once when you lack the app.
    </ShownOnce>
  );
}

export function EnableDialog({ offer, email, onClose }: DialogProps & { offer: TotpOffer }): ReactNode {
  const { secret, qr } = offer;
  return (
    <RequestDialog
      title="Turn on two-step sign-in"
      description="Scan this with an authenticator app, or type the key into it."
      submitLabel="Turn on"
      inputs={['code', 'currentPassword']}
      send={(typed) => enableSecondFactor({ secret, code: typed('code'), currentPassword: typed('currentPassword') })}
      done={recoveryCodes}
      onClose={onClose}
    >
      {(request) => (
        <>
          <div className="flex flex-col items-center gap-2">
            {/* Dark on light in either theme: not every scanner reads the reverse. */}
            <svg
              role="img"
              aria-label="QR code"
              viewBox={`0 0 ${qr.size} ${qr.size}`}
              shapeRendering="crispEdges"
              className="size-48 rounded-lg border"
            >
              <rect width={qr.size} height={qr.size} fill="#fff" />
              <path d={qr.path} fill="#000" />
            </svg>
            <code className="text-center font-mono text-xs select-all">{secret.match(/.{4}/g)?.join(' ')}</code>
          </div>
          <LabelledInput
            label="Code from the app"
            name="code"
            inputMode="numeric"
            autoComplete="one-time-code"
            required
            error={request.errorAt('code')}
          />
          <CurrentPassword request={request} email={email} />
        </>
      )}
    </RequestDialog>
  );
}

export function RenewDialog({ email, onClose }: DialogProps): ReactNode {
  return (
    <RequestDialog
      title="New recovery codes"
      description="Your present codes stop working."
      submitLabel="Make new codes"
      inputs={['currentPassword']}
      send={(typed) => renewRecoveryCodes({ currentPassword: typed('currentPassword') })}
      done={recoveryCodes}
      onClose={onClose}
    >
      {(request) => <CurrentPassword request={request} email={email} />}
    </RequestDialog>
  );
}

export function DisableDialog({ email, onClose }: DialogProps): ReactNode {
  return (
    <RequestDialog
      title="Turn off two-step sign-in?"
      description="Your password alone will sign you in."
      submitLabel="Turn off"
      danger
      inputs={['currentPassword']}
      send={(typed) => disableSecondFactor({ currentPassword: typed('currentPassword') })}
      done="Two-step sign-in is off."
      onClose={onClose}
    >
      {(request) => <CurrentPassword request={request} email={email} />}
    </RequestDialog>
  );
}
