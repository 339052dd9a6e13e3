import type { Condition } from '../rules/index.ts';
import type { Control, Option } from '../schema/index.ts';
import type { Perm, TypeID } from '../scope/index.ts';

/** Sanitised to the allow-list, so it may be put into a page as markup. */
export type SafeHtml = string & { readonly __brand: 'SafeHtml' };

/** What a control needs to draw itself, on the configuration screen, in the compare grid or for a widget. */
export interface ControlView {
  /** The structure path, or a widget parameter's name. */
  readonly path: string;
  /** Plain text, translated. */
  readonly label: string;
  readonly control: Control;
  readonly rules: readonly string[];
  readonly depends: readonly Condition[];
}

export interface Choices {
  readonly options: readonly Option[];
  /** Whether a value outside the options may be typed. */
  readonly freeEntry: boolean;
}

/** All that the browser learns of a stored secret. */
export type SecretState = 'unset' | 'set' | 'unreadable';

/** A scope as a page names it. */
export interface ScopeView {
  readonly id: TypeID;
  readonly type: 'default' | 'websites' | 'stores';
  readonly code: string | null;
  readonly name: string;
}

export interface MenuSection {
  readonly id: string;
  readonly label: string;
  /** The kinds of scope at which it has something to show. */
  readonly shownAt: Perm;
}

export interface MenuTab {
  readonly id: string;
  readonly label: string;
  readonly sections: readonly MenuSection[];
}
