INSERT INTO "state" ("id", "revision", "access_revision", "last_website_id", "last_group_id", "last_view_id")
VALUES (1, 0, 0, 1, 1, 1);

INSERT INTO "website" ("id", "code", "name", "sort_order", "default_group_id", "is_default")
VALUES (1, 'base', 'Main Website', 0, 1, TRUE);

INSERT INTO "store_group" ("id", "code", "name", "website_id", "sort_order", "default_view_id", "root_category_id")
VALUES (1, 'main_website_store', 'Main Website Store', 1, 0, 1, 0);

INSERT INTO "store_view" ("id", "code", "name", "website_id", "group_id", "sort_order", "is_active")
VALUES (1, 'default', 'Default Store View', 1, 1, 0, TRUE);
