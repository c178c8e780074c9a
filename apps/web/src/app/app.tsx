import { type ReactNode, useEffect } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { statusOf } from '../api/client.js';
import { useAccess } from '../api/queries.js';
import { Home } from '../home/home.js';
import { kinds } from '../kinds/registry.js';
import { StudyPage } from '../study/study-page.js';
import { Boundary } from '../ui/boundary.js';
import { Failure, NotFound } from '../ui/states.js';
import { Page } from './page.js';
import { SignIn } from './sign-in.js';
import { TopBar } from './top-bar.js';

export function App(): ReactNode {
  const [path] = useLocation();
  const access = useAccess();
  useEffect(() => {
    if (path) scrollTo(0, 0);
  }, [path]);
  return (
    <>
      <a className="skip" href="#content">
        Skip to the content
      </a>
      <TopBar />
      <main id="content" tabIndex={-1}>
        <Boundary resetKey={path}>
          {statusOf(access.error) === 401 ? (
            <SignIn />
          ) : access.error && !access.data ? (
            <Failure error={access.error} retry={access.refetch} />
          ) : (
            <Routes />
          )}
        </Boundary>
      </main>
    </>
  );
}

function Routes(): ReactNode {
  const starts = Object.values(kinds).flatMap((kind) => kind.starts);
  return (
    <Switch>
      <Route path="/" component={Home} />
      {starts.map(({ path, title, View }) => (
        <Route key={path} path={`/new/${path}`}>
          <Page title={title}>
            <View />
          </Page>
        </Route>
      ))}
      <Route path="/studies/:name/:view?">
        {({ name, view }) => <StudyPage key={name} name={name} view={view} />}
      </Route>
      <Route>
        <NotFound>There is no page at this address.</NotFound>
      </Route>
    </Switch>
  );
}
