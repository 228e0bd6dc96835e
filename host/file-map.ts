import path from 'node:path'

/**
 * The one spelling of a file's path by which every cache knows that file. On Windows, Storybook's indexer and Vite
 * write `C:/ui/A.vue`, webpack writes `C:\ui\A.vue`, and a shell may give the drive as `c:`.
 */
export const fileKey = (file: string, paths: typeof path.posix = path) =>
  paths.resolve(file).replace(/^[a-z]:/, (drive) => drive.toUpperCase())

/** A map by file, in which all spellings of a path are one key. */
export class FileMap<Value> extends Map<string, Value> {
  override get(file: string): Value | undefined {
    return super.get(fileKey(file))
  }

  override has(file: string): boolean {
    return super.has(fileKey(file))
  }

  override set(file: string, value: Value): this {
    return super.set(fileKey(file), value)
  }

  override delete(file: string): boolean {
    return super.delete(fileKey(file))
  }
}
