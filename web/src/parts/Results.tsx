import { Fragment, type ComponentChild, type JSX } from 'preact';
import type { ApiError } from '../api';
import type { Citation, Notice, PatternProvenance } from '../messages';

export function Problem({ error }: { error?: ApiError }): JSX.Element | null {
  return error ? <p class="error" role="alert">{error.message}</p> : null;
}

/** Labels and their values. One without a value is left out. */
export function Facts({ rows }: { rows: [string, string | undefined][] }): JSX.Element {
  return <dl>{rows.filter(([, value]) => value).map(([label, value]) => <Fragment key={label}><dt>{label}</dt><dd>{value}</dd></Fragment>)}</dl>;
}

export function Table({ headings, rows }: { headings: string[]; rows: ComponentChild[][] }): JSX.Element {
  return <table>
    <thead><tr>{headings.map((heading) => <th key={heading}>{heading}</th>)}</tr></thead>
    <tbody>{rows.map((row, i) => <tr key={i}>{row.map((cell, j) => <td key={j}>{cell}</td>)}</tr>)}</tbody>
  </table>;
}

export function Notices({ notices }: { notices: Notice[] }): JSX.Element {
  return <>{notices.map((notice, i) => <p key={i} class="notice" title={notice.code}>{notice.message} <span class="quiet">{notice.clause}</span></p>)}</>;
}

export function cite({ recommendation, edition, clause }: Citation): string {
  return recommendation + (edition && `-${edition}`) + (clause && `, ${clause}`);
}

const doubts: Record<string, string> = { MODEL_CONFIRMATION_IMPLEMENTATIONS_AGREE: ' (text not seen; implementations agree)', MODEL_CONFIRMATION_ONE_SOURCE: ' (text not seen; one source only)' };

export function citePattern({ citation, confirmation, plugin, antpat_version }: PatternProvenance): string {
  return `${cite(citation)}${doubts[confirmation] ?? ''}; ${`${plugin.name} ${plugin.version}`.trim()}, SHA-256 ${plugin.sha256.slice(0, 12)}; AntPat ${antpat_version}`;
}
