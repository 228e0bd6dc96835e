export const isRelativePath = (path: string) => /^\.\.?(\/|$)/.test(path)

const folderOf = (path: string) => path.split('/').slice(0, -1)

/**
 * Rewrites a specifier that is `written` in the file at `from`, so that it holds beside the file at `to`.
 * Both paths are from the project's root. A package or an alias stays as it is.
 */
export function relativeTo(to: string, from: string, written: string): string {
  const [target, base] = [folderOf(from), folderOf(to)]
  if (target.join() === base.join() || !isRelativePath(written)) return written
  for (const step of written.split('/')) {
    if (step === '..' && target.length > 0 && target.at(-1) !== '..') target.pop()
    else if (step !== '.') target.push(step)
  }
  while (base.length > 0 && base[0] === target[0]) [base, target].forEach((it) => it.shift())
  return [...(base.length > 0 ? base.map(() => '..') : ['.']), ...target].join('/')
}

/** What an import in the file at `importer` names, from the project's root. A package or an alias stays as it is. */
export const pathOfImport = (importer: string, written: string): string =>
  relativeTo('', importer, written).replace(/^\.\//, '')
