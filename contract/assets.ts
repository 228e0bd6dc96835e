// Which addresses in markup Vue's SFC compiler turns into imports.
import type { AssetTags, VueOptions } from './vue-options'

const DEFAULT_ASSET_TAGS: AssetTags = {
  img: ['src'],
  source: ['src'],
  video: ['src', 'poster'],
  image: ['href', 'xlink:href'],
  use: ['href', 'xlink:href'],
}

/** The attributes of a tag in which Vue turns a relative address into an import. */
export function assetAttributesOf({ transformAssetUrls: given }: VueOptions = {}, tag: string): string[] {
  if (given === false) return []
  const isByTag = Object.values(Object(given)).some(Array.isArray)
  const tags: AssetTags = isByTag ? given : (Object(given).tags ?? DEFAULT_ASSET_TAGS)
  const listed = [tag, '*'].flatMap((it) => (Object.hasOwn(tags, it) ? tags[it]! : []))
  return tag === 'img' || tag === 'source' ? [...listed, 'srcset'] : listed
}

/** Whether Vue imports an address in such an attribute, whatever its options. */
export const isRelativeAddress = (address: string): boolean => /^[.~@]/.test(address)

/** Whether Vue leaves an address in such an attribute to the browser, whatever its options. */
export const isExternalAddress = (address: string): boolean => /^((https?:)?\/\/|data:|#)/.test(address)

/** Whether a text is the address of a picture, a font or another file that a bundler may have made. */
export const isAssetAddress = (text: string) =>
  /^data:|\.(svg|a?png|jpe?g|gif|webp|avif|ico|mp[34]|webm|ogg|wav|vtt|pdf|woff2?)([?#]|$)/i.test(text)
