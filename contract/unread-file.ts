/**
 * The one story of a file that was already broken when the dev server first read it. The part of its id before `--` is
 * made from the file's path, so that the preview can find the real stories once the file is mended.
 */
export const UNREAD_STORY = { name: 'Error', exportName: 'Error', idPart: 'error' }
