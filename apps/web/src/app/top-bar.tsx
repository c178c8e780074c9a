import { type ReactNode, useLayoutEffect } from 'react';
import { Link } from 'wouter';
import { keepKey } from '../api/client.js';
import { useAccess } from '../api/queries.js';
import icon from './icon.svg';
import { chooseTheme, useTheme } from './theme.js';

export function TopBar(): ReactNode {
  const theme = useTheme();
  const other = theme === 'dark' ? 'light' : 'dark';
  const { data: access, isError } = useAccess();
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  function signOut(): void {
    keepKey();
    location.assign('/');
  }

  return (
    <header className="top-bar">
      <nav aria-label="Sonde">
        <Link href="/" className="brand">
          <img src={icon} alt="" width={26} height={26} />
          Sonde
        </Link>
        <Link href="/">Studies</Link>
        <a href="/docs">API</a>
        <button className="quiet" onClick={() => chooseTheme(other)}>
          {other === 'dark' ? 'Dark' : 'Light'} theme
        </button>
        {access?.name && !isError && (
          <button className="quiet" onClick={signOut}>
            Sign out {access.name}
          </button>
        )}
      </nav>
    </header>
  );
}
