import type { Condition } from '../rules/index.ts';
import type { Finding, Option } from './declarations.ts';

/** What the modules' widget.xml files say, merged, in one shape for both dialects. Texts are as written. */
export interface WidgetDeclarations {
  readonly widgets: readonly Widget[];
  readonly findings: readonly Finding[];
}

export interface Widget {
  readonly id: string;
  /** The block's class or alias, by which a directive names it. */
  readonly type: string;
  readonly label: string;
  readonly description: string | null;
  readonly isEmailCompatible: boolean;
  /** Whether its shop takes the values of a directive as they stand, with no escaping. */
  readonly isVerbatim: boolean;
  readonly module: string;
  readonly parameters: readonly WidgetParameter[];
}

export interface WidgetParameter {
  readonly name: string;
  readonly type: 'text' | 'textarea' | 'select' | 'multiselect' | 'chooser' | 'conditions';
  readonly label: string | null;
  readonly description: string | null;
  /** One that is not visible still carries its default into the directive. */
  readonly isVisible: boolean;
  readonly isRequired: boolean;
  readonly default: string | null;
  readonly options: readonly Option[] | null;
  /** The source model, or the class of the chooser or the rule tree. */
  readonly model: string | null;
  /** Each `path` is the name of a sibling. */
  readonly depends: readonly Condition[];
}
