import { EDITOR_FOLDER } from './editing'

let failures = 0

/** Loads one of the editor's prebuilt modules. The address is relative to the page, which may be under any path. */
export async function importEditorFile<Module>(name: string): Promise<Module> {
  // A browser remembers that an address failed, so another try needs another address.
  const address = new URL(`${EDITOR_FOLDER}/${name}${failures ? `?${failures}` : ''}`, location.href).href
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ address)
  } catch (error) {
    failures++
    throw error
  }
}
