import { createHash } from 'node:crypto'

/** A few characters that change whenever a text does. */
export const versionOf = (text: string) => createHash('sha1').update(text).digest('base64url').slice(0, 8)
