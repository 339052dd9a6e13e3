/** Each is many times what the largest real modules need. */
export const LIMITS = {
  /** Of one XML, CSV or PHP file. */
  fileBytes: 5_000_000,
  /** Of elements within one file. */
  xmlDepth: 64,
  /** Of folders between a root and a module. */
  folderDepth: 5,
  /** Searched for modules, under one root. */
  folders: 50_000,
  /** Of includes within includes. */
  includeDepth: 16,
  /** XML elements that the includes of one system.xml bring in. */
  includedElements: 200_000,
  /** Of groups within groups. */
  groupDepth: 16,
  /** Of an `extends` whose source has one too. */
  extendsChain: 64,
  /** Groups and fields that `extends` copies into one section. */
  copiesPerSection: 50_000,
  /** What `extends` copies in all. */
  copies: 150_000,
  /** Elements that the XPath expressions of Magento 1's `extends` look at, in all. */
  xpathSteps: 10_000_000,
} as const;
