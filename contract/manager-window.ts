/** In a preview that a manager of the same origin shows: the id of its composed Storybook, or `''` for the local one. */
export function frameInManager(): { refId: string } | undefined {
  const match = /^storybook-(?:preview-iframe|ref-(.+))$/.exec(window.frameElement?.id ?? '')
  return match ? { refId: match[1] ?? '' } : undefined
}

/** The manager's window, from there or from its preview. A preview that stands alone has only its own. */
export const managerWindow = (): Window => (frameInManager() ? window.parent : window)
