/** How a lemma was found, with what an audit needs to derive it again. */
export type Evidence =
  | { readonly method: 'region' }
  | { readonly method: 'cut'; readonly rule: string }
  | { readonly method: 'algebra'; readonly rule: string }
  | { readonly method: 'local' }
  | { readonly method: 'full-box' };
