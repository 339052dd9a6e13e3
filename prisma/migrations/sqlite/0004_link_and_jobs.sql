-- AlterTable
ALTER TABLE "state" ADD COLUMN "link" TEXT;

-- AlterTable
ALTER TABLE "revision" ADD COLUMN "actor_id" INTEGER;
ALTER TABLE "revision" ADD COLUMN "actor_kind" TEXT;
ALTER TABLE "revision" ADD COLUMN "delivery" TEXT;
ALTER TABLE "revision" ADD COLUMN "delivery_note" TEXT;
ALTER TABLE "revision" ADD COLUMN "door" TEXT;
ALTER TABLE "revision" ADD COLUMN "steps_left" TEXT;

-- CreateTable
CREATE TABLE "outgoing" (
    "change_id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "base_id" INTEGER,
    "clash_id" INTEGER
);

-- CreateTable
CREATE TABLE "job" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "due_at" DATETIME,
    "leased_by" TEXT,
    "leased_until" DATETIME,
    "done_at" DATETIME,
    "failures" INTEGER NOT NULL,
    "cause" TEXT
);

-- In place: a rebuilt table would give out the ids of deleted users again.
ALTER TABLE "admin_user" ADD COLUMN "full_access" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "api_token" ADD COLUMN "full_access" BOOLEAN NOT NULL DEFAULT false;

-- CreateIndex
CREATE INDEX "revision_delivery_idx" ON "revision"("delivery");

-- Until this migration, having no role meant full access.
UPDATE "admin_user" SET "full_access" = true WHERE "role_id" IS NULL;
UPDATE "api_token" SET "full_access" = true WHERE "role_id" IS NULL;
