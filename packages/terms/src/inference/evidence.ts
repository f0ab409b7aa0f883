/** How a lemma was found, with what an audit needs to derive it again. */
export type Evidence =
  | { readonly method: 'region' }
  | { readonly method: 'cut'; readonly rule: string }
  | { readonly method: 'algebra'; readonly rule: string }
  /** It rests on the meaning of the named flows, which its constraints do not show. */
  | { readonly method: 'flow'; readonly rule: string }
  | { readonly method: 'local' }
  | { readonly method: 'full-box' };
