import { useState } from 'react'
import type { PanelOptions } from '../contract/messages'

export type View = PanelOptions['view']

const STORAGE_KEY = 'vue-sfc/view'

function storedView(): View | undefined {
  try {
    const view = localStorage.getItem(STORAGE_KEY)
    return view === 'usage' || view === 'file' ? view : undefined
  } catch {
    return undefined
  }
}

/** The reader's last choice of Usage or File, across stories and visits. */
export function useRememberedView(defaultView: View): [View, (view: View) => void] {
  const [view, setView] = useState(() => storedView() ?? defaultView)

  function choose(view: View) {
    setView(view)
    try {
      localStorage.setItem(STORAGE_KEY, view)
    } catch {
      // Where storage is blocked, the choice lasts while the panel is open.
    }
  }

  return [view, choose]
}
