import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { token, type ApiError } from '../api';
import type { PatternSpec, SavedDocument } from '../messages';
import { asApiError } from '../state';
import { Problem } from './Results';

export function save(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const formatNames: Record<string, string> = { html: 'Report', geojson: 'GeoJSON' };

export function Downloads({ name, formats, get }: { name: string; formats: string[]; get: (format: string) => Promise<SavedDocument> }): JSX.Element {
  const [error, setError] = useState<ApiError>();
  const download = (format: string): Promise<void> => get(format).then(({ content, media_type }) => {
    save(`${name}.${format}`, new Blob([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], { type: media_type }));
    setError(undefined);
  }, (failure) => setError(asApiError(failure)));
  return <div class="row">
    Download {formats.map((format) => <button key={format} onClick={() => download(format)}>{formatNames[format] ?? format.toUpperCase()}</button>)}
    <Problem error={error} />
  </div>;
}

/** A word for a POSIX shell. */
export function quote(word: string): string {
  return /^[\w.,:=@/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function patternArgument({ model, parameters, choices }: PatternSpec): string {
  return quote(`${model}:${Object.entries({ ...parameters, ...choices }).map((pair) => pair.join('=')).join(',')}`.replace(/:$/, ''));
}

/** The form's numbers are text, which the API takes but people would not write. A seed could lose digits as a number. */
export function toJson(request: unknown, indent?: number): string {
  return JSON.stringify(request, (key, value) => (typeof value === 'string' && !['seed', 'name', 'content', 'model'].includes(key) && /^-?[\d.]+(e\d+)?$/.test(value) && Number.isFinite(+value) ? +value : value), indent);
}

export function curl(path: string, request: unknown): string {
  return `curl ${token.get() && '--header "Authorization: Bearer $ANTPAT_TOKEN" '}--data-binary @- ${new URL(`v1/${path}`, location.href)} <<'END'\n${toJson(request)}\nEND`;
}

export function CopyAs({ texts }: { texts: Record<string, () => string> }): JSX.Element {
  const [shown, setShown] = useState('');
  const text = texts[shown]?.() ?? '';

  // Only a secure origin has a clipboard, so the text is shown as well.
  function copy(kind: string): void {
    setShown(kind === shown ? '' : kind);
    navigator.clipboard?.writeText(texts[kind]()).catch(() => undefined);
  }

  return <>
    <div class="row">Copy as {Object.keys(texts).map((kind) => <button key={kind} type="button" aria-pressed={kind === shown} onClick={() => copy(kind)}>{kind}</button>)}</div>
    {text && <pre tabindex={0}>{text.length > 200_000 ? `${text.slice(0, 2000)}… (the clipboard has all of it)` : text}</pre>}
  </>;
}
