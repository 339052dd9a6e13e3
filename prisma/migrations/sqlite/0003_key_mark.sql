-- AlterTable
ALTER TABLE "state" ADD COLUMN "key_mark" TEXT;
