import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { clientWith, keepKey } from '../api/client.js';
import { queries } from '../api/queries.js';
import { Form, Submit } from '../ui/buttons.js';
import { Check, TextField } from '../ui/fields.js';
import { Problem } from '../ui/notices.js';
import { useTitle } from './page.js';

export function SignIn(): ReactNode {
  useTitle('Sign in');
  const [key, setKey] = useState('');
  const [remembers, setRemembers] = useState(false);
  const signIn = useMutation({
    // Its own refusal must not set off another check of access, which would clear this form.
    meta: { expectsRefusal: true },
    async mutationFn() {
      if (!/^[!-~]+$/.test(key.trim())) throw new Error('This is not an API key.');
      await clientWith(key.trim()).getAccess();
      keepKey(key.trim(), remembers ? 'localStorage' : 'sessionStorage');
      await queries.resetQueries();
    },
  });
  return (
    <Form className="card stack narrow" action={signIn}>
      <h1>Sign in</h1>
      <p className="muted">
        This server needs a key. Whoever runs it can make you one, with{' '}
        <code>sonde keys create</code>.
      </p>
      <TextField
        label="API key"
        type="password"
        autoComplete="current-password"
        required
        autoFocus
        value={key}
        onChange={setKey}
      />
      <Check label="Stay signed in on this computer" checked={remembers} onChange={setRemembers} />
      <Problem error={signIn.error} />
      <Submit action={signIn}>Sign in</Submit>
    </Form>
  );
}
