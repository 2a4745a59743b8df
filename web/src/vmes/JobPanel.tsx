import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ApiError, call, stream, UNAVAILABLE } from '../api';
import type { Job } from '../messages';
import { Chart } from '../parts/Chart';
import { Downloads } from '../parts/Exports';
import { Problem } from '../parts/Results';
import { asApiError } from '../state';
import { EirpResultView, InterferenceResultView } from './StudyResults';

interface Estimate { samples: number; value: number; lower: number; upper: number; unit: string }

export function estimateOf({ progress: { eirp_estimate: eirp, interference_estimate: other } }: Job): Estimate | undefined {
  const backOff = other?.short_term ?? other?.long_term;
  return eirp
    ? { samples: +eirp.sample_count, value: eirp.max_boresight_dbw_40khz, lower: eirp.interval.lower_dbw_40khz, upper: eirp.interval.upper_dbw_40khz, unit: 'dBW/40 kHz' }
    : backOff && { samples: +other!.sample_count, value: backOff.least_back_off_db, lower: backOff.lower_db, upper: backOff.upper_db, unit: 'dB of back-off' };
}

/** Watches until the job is done, and again after any break in the connection. */
async function follow(id: string, signal: AbortSignal, onJob: (job: Job) => void, onError: (error: ApiError) => void): Promise<void> {
  while (!signal.aborted) {
    try {
      for await (const job of stream<Job>(`jobs/${encodeURIComponent(id)}:watch`, signal)) {
        onJob(job);
        if (job.done) {
          return;
        }
      }
    } catch (error) {
      const isFinal = error instanceof ApiError && error.code !== UNAVAILABLE;
      onError(isFinal ? error : new ApiError('The connection was lost. Trying again; the job goes on.'));
      if (isFinal) {
        return;
      }
    }

    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}

const timeLeft = (seconds: number): string => (seconds < 100 ? `${seconds.toFixed(0)} s` : seconds < 6000 ? `${(seconds / 60).toFixed(0)} min` : `${(seconds / 3600).toFixed(1)} h`);

export function JobPanel({ id, onDone }: { id: string; onDone: () => void }): JSX.Element {
  const [{ job, estimates }, setSeen] = useState<{ job?: Job; estimates: Estimate[] }>({ estimates: [] });
  const [error, setError] = useState<ApiError>();
  useEffect(() => {
    const stop = new AbortController();
    void follow(id, stop.signal, (next) => {
      const estimate = estimateOf(next);
      setSeen((last) => ({ job: next, estimates: estimate && estimate.samples > (last.estimates.at(-1)?.samples ?? 0) ? [...last.estimates, estimate] : last.estimates }));
      setError(undefined);
    }, setError).then(onDone);
    return () => stop.abort();
  }, []);

  const [latest, x] = [estimates.at(-1), estimates.map((estimate) => estimate.samples)];
  const actions = <Downloads name={`vmes-${id.slice(0, 8)}`} formats={['html', 'svg', 'csv']} get={(format) => call(`jobs/${id}:export?format=${format}`)} />;
  return <section>
    <Problem error={error} />
    {job && !job.done && <>
      <h2>{latest ? `So far: ${latest.value.toFixed(3)} ${latest.unit} (${latest.lower.toFixed(3)} to ${latest.upper.toFixed(3)})` : 'Computing…'}</h2>
      <div class="row">
        <progress aria-label="Samples drawn" value={+job.progress.done_sample_count} max={+job.progress.total_sample_count || 1} />
        {job.progress.remaining_s !== undefined && `${timeLeft(job.progress.remaining_s)} left`}
        <button onClick={() => call(`jobs/${id}:cancel`, {}).catch((failure) => setError(asApiError(failure)))}>Cancel</button>
      </div>
    </>}
    {job?.failure && <Problem error={new ApiError(job.failure.message)} />}
    {job?.state === 'JOB_STATE_CANCELLED' && <h2>Cancelled{latest && ` at ${latest.value.toFixed(3)} ${latest.unit}`}</h2>}
    {job?.eirp_result && <EirpResultView result={job.eirp_result} actions={actions} />}
    {job?.interference_result && <InterferenceResultView result={job.interference_result} actions={actions} />}
    {latest && (estimates.length > 1 || !job?.done) && <Chart title="The estimate and its 95 % interval" x={{ title: 'Samples', isLog: true }} y={{ title: latest.unit }} lines={[
      { name: 'estimate', x, y: estimates.map((estimate) => estimate.value), hasPoints: true },
      ...(['upper', 'lower'] as const).map((end) => ({ name: `${end} end`, x, y: estimates.map((estimate) => estimate[end]), isDashed: true, hasPoints: true, colour: 1 })),
    ]} />}
  </section>;
}
