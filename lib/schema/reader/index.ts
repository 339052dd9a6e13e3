export { type ClassKind, classFile, className } from './class-file.ts';
export { FileFault } from './file-fault.ts';
export { readDeclarations } from './read-declarations.ts';
export { withShownAt } from './shown-at.ts';
export { filesChanged } from './stamps.ts';
export { listLocales, loadTranslator, type Translator } from './translations.ts';
export { readWidgets } from './widgets/read-widgets.ts';
export { readXmlFile } from './xml/read-xml-file.ts';
export { childAt, childrenOf, textOf, type XmlElement } from './xml/xml-element.ts';
