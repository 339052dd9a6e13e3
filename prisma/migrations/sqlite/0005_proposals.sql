-- AlterTable
ALTER TABLE "revision" ADD COLUMN "approver" TEXT;
ALTER TABLE "revision" ADD COLUMN "proposal_id" INTEGER;
ALTER TABLE "revision" ADD COLUMN "unreviewed" TEXT;

-- CreateTable
CREATE TABLE "proposal" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "title" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "editors" TEXT NOT NULL,
    "is_supervised" BOOLEAN NOT NULL,
    "version" INTEGER NOT NULL,
    "change_count" INTEGER NOT NULL,
    "approver" TEXT,
    "starts_at" DATETIME,
    "ends_at" DATETIME,
    "zone" TEXT,
    "trouble" TEXT,
    "updated_at" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "proposed_change" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "proposal_id" INTEGER NOT NULL,
    "scope" INTEGER NOT NULL,
    "path" TEXT NOT NULL,
    "had_row" BOOLEAN NOT NULL,
    "old_value" TEXT,
    "has_row" BOOLEAN NOT NULL,
    "new_value" TEXT,
    "follows" TEXT,
    "was_valid" BOOLEAN NOT NULL,
    "is_left" BOOLEAN NOT NULL,
    CONSTRAINT "proposed_change_proposal_id_fkey" FOREIGN KEY ("proposal_id") REFERENCES "proposal" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "proposal_step" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "proposal_id" INTEGER NOT NULL,
    "time" DATETIME NOT NULL,
    "actor" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "text" TEXT,
    "revision" INTEGER,
    CONSTRAINT "proposal_step_proposal_id_fkey" FOREIGN KEY ("proposal_id") REFERENCES "proposal" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- In place: a rebuilt table would give out the ids of deleted roles again.
ALTER TABLE "state" ADD COLUMN "approval_rules" TEXT;
ALTER TABLE "state" ADD COLUMN "proposal_revision" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "role" ADD COLUMN "proposes_only" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "role" ADD COLUMN "approves" BOOLEAN NOT NULL DEFAULT false;

-- CreateIndex
CREATE INDEX "proposal_state_idx" ON "proposal"("state");

-- CreateIndex
CREATE INDEX "proposed_change_path_idx" ON "proposed_change"("path");

-- CreateIndex
CREATE UNIQUE INDEX "proposed_change_proposal_id_path_scope_key" ON "proposed_change"("proposal_id", "path", "scope");

-- CreateIndex
CREATE INDEX "proposal_step_proposal_id_idx" ON "proposal_step"("proposal_id");
