-- AlterTable
ALTER TABLE "state" ADD COLUMN     "link" TEXT;

-- AlterTable
ALTER TABLE "revision" ADD COLUMN     "actor_id" INTEGER,
ADD COLUMN     "actor_kind" TEXT,
ADD COLUMN     "delivery" TEXT,
ADD COLUMN     "delivery_note" TEXT,
ADD COLUMN     "door" TEXT,
ADD COLUMN     "steps_left" TEXT;

-- AlterTable
ALTER TABLE "admin_user" ADD COLUMN     "full_access" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "api_token" ADD COLUMN     "full_access" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "outgoing" (
    "change_id" INTEGER NOT NULL,
    "base_id" INTEGER,
    "clash_id" INTEGER,

    CONSTRAINT "outgoing_pkey" PRIMARY KEY ("change_id")
);

-- CreateTable
CREATE TABLE "job" (
    "name" TEXT NOT NULL,
    "due_at" TIMESTAMP(3),
    "leased_by" TEXT,
    "leased_until" TIMESTAMP(3),
    "done_at" TIMESTAMP(3),
    "failures" INTEGER NOT NULL,
    "cause" TEXT,

    CONSTRAINT "job_pkey" PRIMARY KEY ("name")
);

-- CreateIndex
CREATE INDEX "revision_delivery_idx" ON "revision"("delivery");

-- Until this migration, having no role meant full access.
UPDATE "admin_user" SET "full_access" = true WHERE "role_id" IS NULL;
UPDATE "api_token" SET "full_access" = true WHERE "role_id" IS NULL;
