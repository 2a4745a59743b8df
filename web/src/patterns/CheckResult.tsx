import type { JSX } from 'preact';
import { call } from '../api';
import type { Check, CutCheck } from '../messages';
import type { Line } from '../parts/Chart';
import { Downloads } from '../parts/Exports';
import { citePattern, Facts, Notices, Table } from '../parts/Results';

const MOST_CUTS_SHOWN = 4, MOST_RANGES_SHOWN = 5;

const nameOf = ({ cut }: CutCheck): string => `cut ${cut.number} (${cut.name}, ${cut.polarization})`;
const worstCuts = (check: Check): CutCheck[] => check.cuts.toSorted((a, b) => a.worst_margin_db - b.worst_margin_db).slice(0, MOST_CUTS_SHOWN);

/** The worst cut, with a mark wherever it is above the envelope. A logarithmic axis has both its sides on the one. */
export function checkLines(check: Check, firstColour: number, isFolded: boolean): Line[] {
  const [cut] = worstCuts(check);
  const x = isFolded ? cut.angles_deg.map(Math.abs) : cut.angles_deg;
  const exceeds = (angle: number): boolean => cut.exceeding_ranges.some((range) => range.from_deg <= angle && angle <= range.to_deg);
  const above = { name: 'above the envelope', x, y: cut.measured_gain_dbi.map((gain, i) => (exceeds(cut.angles_deg[i]) ? gain : undefined)), hasPoints: true, colour: firstColour };
  return [{ name: nameOf(cut), x, y: cut.measured_gain_dbi, colour: firstColour + 1 }, ...cut.exceeding_ranges.length > 0 ? [above] : []];
}

export function CheckResult({ check, request }: { check: Check; request: object }): JSX.Element {
  const ranges = ({ exceeding_ranges: all }: CutCheck): string => all.slice(0, MOST_RANGES_SHOWN).map((range) => `${+range.from_deg.toFixed(2)} to ${+range.to_deg.toFixed(2)}`).join(', ')
    + (all.length > MOST_RANGES_SHOWN ? ` and ${all.length - MOST_RANGES_SHOWN} more` : '');
  return <>
    <h2 class={check.passes ? 'passes' : 'fails'}>{check.passes ? 'Passes' : 'Fails'}: worst margin {check.worst_margin_db.toFixed(2)} dB at {+check.worst_angle_deg.toFixed(3)}°</h2>
    <Table
      headings={[check.cuts.length > MOST_CUTS_SHOWN ? `Worst of ${check.cuts.length} cuts` : 'Cut', 'Margin (dB)', 'Angles over (%)', 'Where (deg)']}
      rows={worstCuts(check).map((cut) => [nameOf(cut), cut.worst_margin_db.toFixed(2), cut.exceeding_angles_percent.toFixed(1), ranges(cut)])} />
    <Notices notices={check.notices} />
    <Facts rows={[['Measured', citePattern(check.measured_provenance)]]} />
    <Downloads name="check" formats={['html', 'svg', 'csv']} get={(format) => call('patterns:export-check', { check: request, format })} />
  </>;
}
