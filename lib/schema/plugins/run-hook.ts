import { isRefusal, messageOf, Refusal } from '../../refusal/index.ts';

/** Runs a module's code. A refusal passes through; any other error, or no answer in time, becomes one that names it. */
export async function runHook<T>(subject: string, hook: () => T | Promise<T>, timeoutMs: number): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer within ${timeoutMs / 1000} s`)), timeoutMs);
  });
  try {
    return await Promise.race([hook(), late]);
  } catch (error) {
    if (isRefusal(error)) throw error;
    throw new Refusal('unavailable', `${subject} failed: ${messageOf(error).replace(/\.$/, '')}.`);
  } finally {
    clearTimeout(timer);
  }
}
