import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError, call } from '../api';
import type { Check, Description, FileContent, Gains, PatternSpec } from '../messages';
import { Chart, type Line } from '../parts/Chart';
import { CopyAs, curl, patternArgument, quote, save } from '../parts/Exports';
import { Field, FileDrop, Form, Group, type ViewProps } from '../parts/Form';
import { PatternFields } from '../parts/PatternFields';
import { citePattern, Facts, Notices, Problem, Table } from '../parts/Results';
import { asApiError, filled, useAnswer, withValue, type Draft } from '../state';
import { CheckResult, checkLines } from './CheckResult';

export const patternsStart: Draft = { pattern: { model: 's580', parameters: { diameter_m: '1.2', frequency_ghz: '14.25' } }, axes: 'log' };

const STEP_COUNT = 3600;

function anglesFor(axes: string, isTwoSided: boolean): number[] {
  const at = (share: number): number => (axes === 'log' ? 0.01 * 18_000 ** share : axes === 'polar' || isTwoSided ? 360 * share - 180 : 180 * share);
  return Array.from({ length: STEP_COUNT + 1 }, (_, step) => Number(at(step / STEP_COUNT).toPrecision(5)));
}

/** Levels far down in a null would flatten all the rest. */
function gainRange(lines: Line[]): { min: number; max: number } {
  const gains = lines.flatMap((line) => line.y.filter((gain) => gain !== undefined)).toSorted((a, b) => a - b);
  const max = 10 * Math.ceil(gains.at(-1)! / 10 + 0.01);
  return { min: Math.max(10 * Math.floor(gains[0] / 10 - 0.01), max - 100), max };
}

export function PatternsView(props: ViewProps): JSX.Element {
  const { draft, change, models } = props;
  const [file, setFile] = useState<FileContent>();
  const [pattern, pinned, axes] = [filled(draft.pattern) as PatternSpec, filled(draft.pinned) as Record<string, PatternSpec>, String(draft.axes)];
  const kind = models.find((model) => model.id === pattern.model)?.angle_kind ?? '';
  const shown = useAnswer(async (signal) => {
    const [specs, angles] = [[pattern, ...Object.values(pinned)], anglesFor(axes, !!file || /AZIMUTH|ELEVATION/.test(kind))];
    const gains = await Promise.all(specs.map((spec) => call<Gains>('patterns:gain', { pattern: spec, angles_deg: angles }, signal)));
    const lines = gains.map((each, i) => ({ name: i === 0 ? `${pattern.model}` : `${i}. ${specs[i].model}`, x: angles, y: each.gain_dbi }));
    return { axes, lines, gains, description: await call<Description>('patterns:describe', { pattern }, signal) };
  }, [JSON.stringify([pattern, pinned, axes]), !!file]);
  const checkRequest = { measured: { measured: file }, against: pattern, ...filled(draft.check) };
  const check = useAnswer(file && ((signal) => call<Check>('patterns:check', checkRequest, signal).catch((error) => {
    const { message, code, field, problem } = asApiError(error);
    throw new ApiError(message, code, field.replace(/^against/, 'pattern').replace(/^(?=min_|allowed_)/, 'check.'), problem);
  })), [file, JSON.stringify([pattern, draft.check])]);

  const error = shown.error ?? check.error;
  const lines = [...shown.value?.lines ?? [], ...check.value ? checkLines(check.value, shown.value?.lines.length ?? 0, shown.value?.axes === 'log') : []];
  const angleName = kind.endsWith('AZIMUTH') ? 'Azimuth' : kind.endsWith('ELEVATION') ? 'Elevation' : kind.endsWith('CONTOUR') ? 'Angle outside the contour' : 'Off-axis angle';
  const saveCsv = ({ lines: own }: { lines: Line[] }): void => save('gain.csv', new Blob([
    [['angle_deg', ...own.map((_, i) => (i === 0 ? 'gain_dbi' : `overlay_${i}_gain_dbi`))], ...own[0].x.map((angle, row) => [angle, ...own.map((line) => line.y[row])])].join('\n'), '\n',
  ]));
  const checkFlags = Object.entries(filled(draft.check)).map(([name, value]) => ` --${name.replace('allowed', 'allow').replaceAll('_', '-')} ${quote(`${value}`)}`).join('');
  return <Form.Provider value={{ ...props, error }}><main>
    <aside>
      <Group title="Pattern"><PatternFields path="pattern" /></Group>
      <Group title="Overlays">
        {Object.entries(pinned).map(([key, spec], i) => <div key={key} class="wide">
          <small class={`c${(i + 1) % 6}`}>{i + 1}. {patternArgument(spec).replaceAll(',', ', ')}</small>
          <button onClick={() => change((last) => withValue(last, `pinned.${key}`, undefined))}>Remove overlay {i + 1}</button>
        </div>)}
        <button class="wide" disabled={shown.isStale} onClick={() => change((last) => withValue(last, `pinned.p${Date.now()}`, last.pattern))}>Keep this curve on the plot</button>
      </Group>
      <Group title="Check a measured pattern">
        <FileDrop path="measured" label="Drop a file here" hint="CSV, MSI, NSMA or GRASP" file={file} onFile={setFile} />
        {file && <><Field path="check.min_angle_deg" label="Judge from (deg)" placeholder="0" /><Field path="check.allowed_angles_percent" label="May exceed (%)" placeholder="0" hint="Of each cut's angles" /></>}
      </Group>
      <CopyAs texts={{
        'command line': () => (file ? `antpat patterns check ${quote(`./${file.name}`)} --against ${patternArgument(pattern)}${checkFlags}` : `antpat patterns gain ${patternArgument(pattern)} --angles 0:180:0.1`),
        curl: () => (file ? curl('patterns:check', checkRequest) : curl('patterns:gain', { pattern, angles_deg: [0, 1, 2, 5, 10, 20, 50, 180] })),
      }} />
    </aside>
    <article>
      <div class="row">
        {[['log', 'Log angle'], ['linear', 'Linear'], ['polar', 'Polar']].map(([each, label]) => <button key={each} aria-pressed={each === axes} onClick={() => change((last) => ({ ...last, axes: each }))}>{label}</button>)}
        <button class="end" disabled={shown.isStale} onClick={() => saveCsv(shown.value!)}>Download gains (CSV)</button>
      </div>
      <Problem error={error} />
      {shown.value && <div class={error ? 'stale' : undefined}>
        {check.value && <CheckResult check={check.value} request={checkRequest} />}
        <div class="beside">
          <Chart
            title={shown.value.axes === 'polar' ? 'Gain (dBi)' : models.find((model) => model.id === pattern.model)?.title ?? ''}
            isPolar={shown.value.axes === 'polar'}
            x={{ title: `${angleName} (deg)`, isLog: shown.value.axes === 'log', min: lines[0].x[0], max: 180 }}
            y={{ title: 'Gain (dBi)', ...gainRange(lines) }}
            lines={lines} />
          <div>
            <Table headings={['Figure', 'Value']} rows={Object.entries(shown.value.description.figures).map(([name, value]) => [
              <span key={name} title={shown.value!.description.figure_descriptions[name]}>{name}</span>, Number(value.toPrecision(4)),
            ])} />
            {shown.value.description.findings.map(({ requirement, passes, margin_db }) => <p key={requirement}>
              <b class={passes ? 'passes' : 'fails'}>{passes ? 'Passes' : 'Fails'} by {Math.abs(margin_db).toFixed(2)} dB.</b> {requirement}
            </p>)}
            <Notices notices={shown.value.gains[0].notices} />
          </div>
        </div>
        <Facts rows={shown.value.gains.map((each, i) => [shown.value!.lines[i].name, citePattern(each.provenance)])} />
      </div>}
    </article>
  </main></Form.Provider>;
}
