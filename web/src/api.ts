/** A refusal from the gateway, with the request's field at fault if there is one. */
export class ApiError extends Error {
  constructor(message: string, readonly code = 0, readonly field = '', readonly problem = '') {
    super(message);
  }
}

interface Status { code: number; message: string; details?: { field_violations?: { field: string; description: string }[] }[] }

export const UNAVAILABLE = 14;
const UNAUTHENTICATED = 16;

/** Kept for this tab only, and never in the URL. */
export const token = {
  get: (): string => sessionStorage.getItem('token') ?? '',
  set: (value: string): void => sessionStorage.setItem('token', value.replace(/[^!-~]/g, '')),
};

function toError(status: Status): ApiError {
  if (status.code === UNAUTHENTICATED) {
    dispatchEvent(new Event('key-needed'));
  }

  const violation = status.details?.[0]?.field_violations?.[0];
  return new ApiError(status.message, status.code, violation?.field, violation?.description);
}

async function send(path: string, body: unknown, signal?: AbortSignal, method = body === undefined ? 'GET' : 'POST'): Promise<Response> {
  const headers: Record<string, string> = token.get() ? { Authorization: `Bearer ${token.get()}` } : {};
  const response = await fetch(`v1/${path}`, { method, headers, body: JSON.stringify(body), signal }).catch(() => {
    throw new ApiError('The server cannot be reached.', UNAVAILABLE);
  });
  if (!response.ok) {
    throw toError(await response.json().catch(() => ({ code: UNAVAILABLE, message: `The server answered ${response.status}.` })));
  }

  return response;
}

export async function call<T>(path: string, body?: unknown, signal?: AbortSignal, method?: string): Promise<T> {
  return (await send(path, body, signal, method)).json();
}

/** The messages of a stream, which has one on each line. */
export async function* stream<T>(path: string, signal: AbortSignal): AsyncGenerator<T> {
  const reader = (await send(path, undefined, signal)).body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split('\n');
    rest = lines.pop()!;
    for (const message of lines.map((line) => JSON.parse(line))) {
      if (message.error) {
        throw toError(message.error);
      }

      yield message;
    }
  }
}
