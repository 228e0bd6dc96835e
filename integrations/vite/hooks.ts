type Handler = (this: never, ...parameters: never[]) => unknown
/** A plugin may give a hook as a function, or as an object with a `handler` and options. */
type Hook<H> = H | { handler: H }

export const handlerOf = <H extends Handler>(hook: Hook<H>): H => ('handler' in hook ? hook.handler : hook)

/** A copy of another plugin's hook that does nothing when `shouldSkip` accepts the arguments of a call. */
export function skipping<H extends Handler>(
  hook: Hook<H>,
  shouldSkip: (...parameters: Parameters<H>) => boolean,
): { handler: H } {
  function handler(this: never, ...parameters: Parameters<H>) {
    return shouldSkip(...parameters) ? undefined : handlerOf(hook).apply(this, parameters)
  }
  return { ...hook, handler: handler as H }
}
