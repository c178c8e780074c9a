import { type ReactNode, useId, useState } from 'react';

/** A comma alone does not separate, as in 1,4-dioxane or 0,5. */
const SEPARATOR = /,\s+|[;\t\r\n]/;

/** Several short texts. Enter adds what was typed, as does leaving the field. */
export function ListField<Item extends string | number | boolean>({
  label,
  placeholder,
  required,
  items,
  onChange,
}: {
  label: string;
  placeholder: string;
  required?: boolean;
  items: readonly Item[];
  onChange: (items: (Item | string)[]) => void;
}): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState('');
  function add(text: string): void {
    const fresh = new Set(text.split(SEPARATOR).map((part) => part.trim()));
    for (const item of ['', ...items]) fresh.delete(String(item));
    if (fresh.size > 0) onChange([...items, ...fresh]);
    setTyped('');
  }
  return (
    <div className="field grows">
      <label htmlFor={id}>{label}</label>
      <div className="chips">
        {items.map((item, i) => (
          <span key={String(item)} className="chip">
            {String(item)}
            <button
              type="button"
              aria-label={`Remove ${item}`}
              onClick={() => {
                onChange(items.toSpliced(i, 1));
                document.getElementById(id)!.focus();
              }}
            >
              ×
            </button>
          </span>
        ))}
        <input
          id={id}
          autoComplete="off"
          placeholder={items.length > 0 ? 'Add…' : placeholder}
          required={required && items.length === 0}
          value={typed}
          onChange={({ target: { value } }) =>
            SEPARATOR.test(value) ? add(value) : setTyped(value)
          }
          onBlur={() => add(typed)}
          onPaste={(event) => {
            // An input would turn the lines of a pasted column into spaces.
            const text = event.clipboardData.getData('text');
            if (!text.includes('\n')) return;
            event.preventDefault();
            add(typed + text);
          }}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            add(typed);
          }}
        />
      </div>
    </div>
  );
}
