type TextKey<Draft> = {
  [Key in keyof Draft]: Draft[Key] extends string ? Key : never;
}[keyof Draft];

/** The value and the handler of a control for one of a draft's fields. */
export function binder<Draft>(
  draft: Draft,
  onChange: (draft: Draft) => void,
): <Key extends TextKey<Draft>>(
  key: Key,
) => { value: Draft[Key]; onChange: (value: string) => void } {
  return (key) => ({
    value: draft[key],
    onChange: (value) => onChange({ ...draft, [key]: value }),
  });
}
