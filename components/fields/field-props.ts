import type { Choices, ControlView, SecretState } from '../../lib/form/index.ts';
import type { TypeID } from '../../lib/scope/index.ts';

/** A field draws its control and nothing else: the row around it owns the label, the inherit box and the error. */
export interface FieldProps {
  readonly field: ControlView;
  readonly scope: TypeID;
  /**
   * The stored form: a multiselect's comma-separated list, a table's JSON, `HH,MM,SS`. Null is a stored NULL or no
   * value, and shows as empty. For a secret, null keeps what is stored, `''` clears it and other text replaces it.
   */
  readonly value: string | null;
  readonly onChange: (value: string | null) => void;
  /** In place of `onChange` for a line of text, from an owner that takes every text and does not draw it again for that. */
  readonly onType?: ((value: string) => void) | undefined;
  /** Why the control has no value to give yet, as with a half-typed date. It stops a save; `onChange` ends it. */
  readonly unfinished?: string;
  /**
   * Sets `unfinished`. Gives a function that says, later, whether it still stands: the admin may have given the edit up
   * meanwhile.
   */
  readonly onUnfinished?: (reason: string | undefined) => () => boolean;
  readonly onBlur?: () => void;
  /** What the row says is wrong, for a control that can point at the place. */
  readonly error?: string;
  readonly choices?: Choices;
  readonly secret?: SecretState;
  /** Unsaved edits by storage path, for a button's action. */
  readonly getEdits?: () => Record<string, string | null>;
  /** Spread on the element that takes the focus. */
  readonly input: {
    readonly id: string;
    readonly disabled: boolean;
    readonly 'aria-labelledby': string;
    readonly 'aria-describedby'?: string;
    readonly 'aria-invalid'?: true;
    readonly 'aria-required'?: true;
  };
}
