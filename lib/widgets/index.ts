export type { ParameterView, WidgetForm, WidgetSummary } from './widget-form.ts';
export { buildDirective, listWidgets, openDirective, openWidget } from './widgets.ts';
