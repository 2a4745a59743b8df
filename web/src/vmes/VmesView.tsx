import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { call, type ApiError } from '../api';
import type { FileContent, Fit, Job } from '../messages';
import { CopyAs, curl, quote, toJson } from '../parts/Exports';
import { Field, FileDrop, Form, Group, type ViewProps } from '../parts/Form';
import { Problem, Table } from '../parts/Results';
import { asApiError, filled, list, useAnswer, withValue, type Draft } from '../state';
import { estimateOf, JobPanel } from './JobPanel';
import { Computation, EirpForm, InterferenceForm, workedExamples } from './StudyForms';
import { FitView } from './StudyResults';

export const vmesStart: Draft = { study: 'eirp', ...workedExamples };

export function VmesView(props: ViewProps): JSX.Element {
  const { draft, change } = props;
  const [file, setFile] = useState<FileContent>();
  const [error, setError] = useState<ApiError>();
  const [listVersion, setListVersion] = useState(0);
  const [study, jobId, columns] = [draft.study === 'interference' ? 'interference' : 'eirp', String(draft.job ?? ''), filled(draft.columns)];
  const errorsPath = study === 'eirp' ? 'pointing_error' : 'interferer.pointing_error';
  const log = useAnswer(file && (async (signal) => {
    const measured = await call<Draft>('vmes:read-log', { ...file, ...columns }, signal);
    return { measured, fit: await call<Fit>('vmes:fit', { measured }, signal) };
  }), [file, JSON.stringify(columns)]);
  const jobs = useAnswer((signal) => call<{ jobs: Job[] }>('jobs?page_size=30', undefined, signal), [jobId, listVersion], 0);
  const refreshList = (): void => setListVersion((version) => version + 1);
  const show = (job: string): void => change((last) => ({ ...last, job }));

  function request(measured?: Draft): object {
    const fields = filled(draft[study]);
    const own = file ? withValue(fields, errorsPath, measured && { measured }) : fields;
    const drawn = file || fields.method === 'exact' ? { sample_count: undefined, seed: undefined } : {};
    return { ...own, ...drawn, ...study === 'eirp' ? {} : { unavailability_percent: list(fields.unavailability_percent), back_off_db: list(fields.back_off_db) } };
  }

  function run(event: Event): void {
    event.preventDefault();
    setError(undefined);
    call<Job>('jobs', { [study]: request(log.value?.measured) }).then((job) => show(job.id), (failure) => setError(asApiError(failure)));
  }

  const remove = (id: string): Promise<void> => call(`jobs/${id}`, undefined, undefined, 'DELETE').then(() => (id === jobId ? show('') : refreshList()), (failure) => setError(asApiError(failure)));
  const logFlags = file ? ` --errors ${quote(`./${file.name}`)}${Object.entries(columns).map(([name, heading]) => ` --${name.replace('_', '-')} ${quote(`${heading}`)}`).join('')}` : '';
  return <Form.Provider value={{ ...props, error: log.error ?? error }}><main>
    <aside><form onSubmit={run}>
      <div class="row top">
        {[['eirp', 'Annex 1', 'The highest density'], ['interference', 'Annex 2', 'The back-off for a neighbour']].map(([each, label, title]) =>
          <button key={each} type="button" title={title} aria-pressed={each === study} onClick={() => change((last) => ({ ...last, study: each }))}>{label}</button>)}
        <button class="main end" disabled={!!file && log.isStale}>Run</button>
      </div>
      <Group title="Pointing errors">
        {!file && <>
          <Field path={`${study}.${errorsPath}.stable.alpha`} label="Alpha" hint="Above 0, up to 2 (normal)" />
          <Field path={`${study}.${errorsPath}.stable.scale_deg`} label="Scale (deg)" />
        </>}
        <FileDrop path="content" label={file ? 'Drive log, used as recorded' : 'Or drop a drive log here'} hint="A table of elevation and azimuth errors" file={file} onFile={setFile} />
        {file && ['Elevation', 'Azimuth', 'Transmit', 'Mute'].map((name, i) => <Field key={name} path={`columns.${name.toLowerCase()}_column`} label={`${name} column`} placeholder={i < 2 ? 'found by name' : 'none'} />)}
      </Group>
      {study === 'eirp' ? <EirpForm /> : <InterferenceForm />}
      {!file && <Computation path={study} />}
      <CopyAs texts={{
        'command line': () => `cat > scenario.json <<'END'\n${toJson(request(), 2)}\nEND\nantpat vmes ${study} scenario.json${logFlags}`,
        scenario: () => toJson(request(), 2),
        curl: () => curl('jobs:run', { [study]: request(log.value?.measured) }),
      }} />
    </form></aside>
    <article>
      <Problem error={log.error ?? error} />
      {jobId ? <JobPanel key={jobId} id={jobId} onDone={refreshList} /> : !file && <>
        <h2>Vehicle-mounted earth stations, by ITU-R S.1857</h2>
        <p>Annex 1 finds the highest e.i.r.p. density that a moving terminal may use. Annex 2 finds the back-off that protects a neighbour's link.</p>
        <p>The form holds the recommendation's worked example. Press <b>Run</b>.</p>
      </>}
      {file && log.value && !log.error && <FitView fit={log.value.fit} name={file.name} />}
      {!!jobs.value?.jobs.length && <>
        <h3>Jobs</h3>
        <Table headings={['Created', 'Study', 'State', 'Estimate', 'Actions']} rows={jobs.value.jobs.map((job) => [
          new Date(job.create_time).toLocaleString(), job.eirp ? 'Annex 1' : 'Annex 2', job.state.replace('JOB_STATE_', '').toLowerCase(), [estimateOf(job)].map((each) => each && `${each.value.toFixed(3)} ${each.unit}`),
          <span key={job.id}>
            <button aria-pressed={job.id === jobId} onClick={() => show(job.id)}>Show</button> <button onClick={() => confirm('Delete this job and its result?') && remove(job.id)}>Delete</button>
          </span>,
        ])} />
      </>}
    </article>
  </main></Form.Provider>;
}
