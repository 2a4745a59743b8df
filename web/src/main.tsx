import { render, type JSX } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { call, token } from './api';
import './app.css';
import { CoverageView, coverageStart } from './coverage/CoverageView';
import type { Model } from './messages';
import { Problem } from './parts/Results';
import { PatternsView, patternsStart } from './patterns/PatternsView';
import { useAnswer, type Draft } from './state';
import { VmesView, vmesStart } from './vmes/VmesView';

const views = {
  patterns: { title: 'Patterns', start: patternsStart, View: PatternsView },
  coverage: { title: 'Coverage', start: coverageStart, View: CoverageView },
  vmes: { title: 'VMES', start: vmesStart, View: VmesView },
};

type ViewName = keyof typeof views;
interface Place { name: ViewName; drafts: Partial<Record<ViewName, Draft>> }

/** The URL is #VIEW, or #VIEW=its form as JSON. The other views keep their forms for as long as the page is open. */
function placeInUrl(drafts: Place['drafts']): Place {
  const [, given, json] = /^#?(\w*)=?(.*)$/s.exec(location.hash)!;
  const name = Object.hasOwn(views, given) ? given as ViewName : 'patterns';
  try {
    return { name, drafts: { ...drafts, [name]: { ...views[name].start, ...JSON.parse(decodeURIComponent(json), (_, value) => (typeof value === 'object' ? value ?? undefined : String(value))) } } };
  } catch {
    return { name, drafts };
  }
}

function App(): JSX.Element {
  const [{ name, drafts }, setPlace] = useState(() => placeInUrl({}));
  const [needsKey, setNeedsKey] = useState(false);
  const [key, setKey] = useState(token.get());
  const [crash] = useErrorBoundary();
  const models = useAnswer((signal) => call<{ patterns: Model[] }>('patterns', undefined, signal), [key], 0);
  useEffect(() => {
    addEventListener('hashchange', () => setPlace((place) => placeInUrl(place.drafts)));
    addEventListener('key-needed', () => setNeedsKey(true));
  }, []);
  useEffect(() => history.replaceState(null, '', `#${name}${drafts[name] ? `=${encodeURIComponent(JSON.stringify(drafts[name]))}` : ''}`), [name, drafts]);

  const { View, start } = views[name];
  const change = (edit: (draft: Draft) => Draft): void => setPlace((place) => ({ ...place, drafts: { ...place.drafts, [name]: edit(place.drafts[name] ?? start) } }));
  function enterKey(event: Event): void {
    event.preventDefault();
    token.set(String(new FormData(event.currentTarget as HTMLFormElement).get('key')));
    setNeedsKey(false);
    setKey(`${Date.now()}`);
  }

  return <>
    <header>
      <h1>AntPat</h1>
      <nav>{Object.entries(views).map(([each, { title }]) => <a key={each} href={`#${each}`} aria-current={each === name ? 'page' : undefined}>{title}</a>)}</nav>
      {needsKey && <form onSubmit={enterKey}><label>API key or token <input name="key" type="password" autocomplete="off" autofocus /></label> <button class="main">Use it</button></form>}
      {token.get() && !needsKey && <button onClick={() => { token.set(''); location.reload(); }}>Forget the key</button>}
      <a href="docs/">API</a><a href="app/licences.txt">Licences</a>
    </header>
    {crash ? <article><p class="error" role="alert">This address cannot be shown. <a href="./">Start afresh</a>.</p></article>
      : models.value ? <View key={key} draft={drafts[name] ?? start} change={change} models={models.value.patterns} /> : <article><Problem error={models.error} /></article>}
  </>;
}

render(<App />, document.body);
