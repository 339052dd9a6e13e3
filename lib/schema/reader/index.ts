export { FileFault } from './file-fault.ts';
export { readDeclarations } from './read-declarations.ts';
export { allowedBy, withShownAt } from './structure/shown-at.ts';
export { listLocales, loadTranslator, type Translator } from './translations/translations.ts';
export { readWidgets } from './widgets/read-widgets.ts';
export { parseXmlText, readXmlFile } from './xml/read-xml-file.ts';
export { childAt, childrenOf, textOf, type XmlElement } from './xml/xml-element.ts';
