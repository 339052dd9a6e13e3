/** A small Magento database as SQL: `base` with `default`, and `north` (id 4) with `oslo` (7) and `bergen` (9). */
export function magentoDump(rows: [scope: string, id: number, path: string, value: string | null][], prefix = '') {
  const literal = (cell: string | number | null) =>
    typeof cell === 'string' ? `'${cell.replaceAll("'", "\\'")}'` : String(cell).toUpperCase();
  const values = rows.map((row, n) => `(${n + 1},${row.map(literal)})`).join(',\n');
  return `/*!40101 SET NAMES utf8mb4 */;
CREATE TABLE \`${prefix}cms_block_store\` (\`block_id\` int, \`store_id\` int);
INSERT INTO \`${prefix}cms_block_store\` VALUES (1,7);
CREATE TABLE \`${prefix}core_config_data\` (
  \`config_id\` int unsigned NOT NULL AUTO_INCREMENT COMMENT 'one, (two',
  \`scope\` varchar(8) NOT NULL, \`scope_id\` int NOT NULL, \`path\` varchar(255) NOT NULL, \`value\` text,
  PRIMARY KEY (\`config_id\`), UNIQUE KEY \`ROW\` (\`scope\`,\`scope_id\`,\`path\`), CHECK (\`value\` <> 'refused')
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;
INSERT INTO \`${prefix}core_config_data\` VALUES\n${values};
CREATE TABLE \`${prefix}store\` (store_id int PRIMARY KEY, code text, website_id int, group_id int, name text, sort_order int, is_active int);
INSERT INTO \`${prefix}store\` VALUES (0,'admin',0,0,'Admin',0,1),(1,'default',1,1,'Home',0,1),(7,'oslo',4,3,'Oslo',0,1),(9,'bergen',4,3,'Bergen',1,0);
CREATE TABLE \`${prefix}store_group\` (group_id int PRIMARY KEY, website_id int, code text, name text, root_category_id int, default_store_id int);
INSERT INTO \`${prefix}store_group\` VALUES (0,0,'default','Default',0,0),(1,1,'main_website_store','Main',2,1),(3,4,NULL,'1 North Shop',2,7);
CREATE TABLE \`${prefix}store_website\` (website_id int PRIMARY KEY, code text, name text, sort_order int, default_group_id int, is_default int);
INSERT INTO \`${prefix}store_website\` VALUES (0,'admin','Admin',0,0,0),(1,'base','Main',0,1,1),(4,'north','North',0,3,0);
`;
}
