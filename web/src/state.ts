import { useEffect, useState } from 'preact/hooks';
import { ApiError } from './api';

/** A form's values under the request's own field names. Numbers stay as typed, so that the server judges them. */
export type Draft = { [name: string]: string | Draft | undefined };

export function read(draft: Draft, path: string): string | Draft | undefined {
  return path.split('.').reduce<string | Draft | undefined>((part, name) => (typeof part === 'object' ? part[name] : undefined), draft);
}

export function withValue(draft: Draft, path: string, value: string | Draft | undefined): Draft {
  const [name, ...rest] = path.split('.');
  const inner = draft[name];
  return { ...draft, [name]: rest.length > 0 ? withValue(typeof inner === 'object' ? inner : {}, rest.join('.'), value) : value };
}

/** Leaves out what is blank, so that the server's defaults apply. */
export function filled(draft: string | Draft | undefined): Draft {
  return Object.fromEntries(Object.entries(typeof draft === 'object' ? draft ?? {} : {})
    .map(([name, value]) => [name, typeof value === 'string' ? value.trim() : filled(value)] as const)
    .filter(([, value]) => Object.keys(value).length > 0));
}

export function list(text: string | Draft | undefined): string[] {
  return String(text ?? '').split(/[\s,;]+/).filter(Boolean);
}

export interface Answer<T> { value?: T; error?: ApiError; isStale: boolean }

export function asApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(String(error));
}

/** Follows its inputs after a pause in the typing. The last good value stays meanwhile, and an overtaken call is cancelled. */
export function useAnswer<T>(ask: ((signal: AbortSignal) => Promise<T>) | undefined, inputs: unknown[], pauseMs = 120): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({ isStale: true });
  useEffect(() => {
    const stop = new AbortController();
    const settle = (change: Partial<Answer<T>>): void => setAnswer((last) => (stop.signal.aborted ? last : { ...last, ...change }));
    settle(ask ? { isStale: true } : { value: undefined, error: undefined });
    const timer = setTimeout(() => ask?.(stop.signal).then((value) => settle({ value, error: undefined, isStale: false }), (error) => settle({ error: asApiError(error) })), pauseMs);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, inputs);
  return answer;
}
