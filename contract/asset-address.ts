/** Whether a text is the address of a picture, a font or another file that a bundler may have made. */
export const isAssetAddress = (text: string) =>
  /^data:|\.(svg|a?png|jpe?g|gif|webp|avif|ico|mp[34]|webm|ogg|wav|vtt|pdf|woff2?)([?#]|$)/i.test(text)
