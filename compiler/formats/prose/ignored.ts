import { VueSfcError } from '../../../contract/error'

/** An error as a warning, for something that Storybook itself passed over. */
export const asIgnored = ({ code, problem, fix, place }: VueSfcError) =>
  new VueSfcError(code, `${problem} This is ignored.`, fix, place)
