import { geoCentroid } from 'd3-geo';
import type { FeatureCollection } from 'geojson';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { feature } from 'topojson-client';
import { call } from '../api';
import type { Contours, FileContent, PatternSpec } from '../messages';
import { CopyAs, curl, Downloads, patternArgument, quote } from '../parts/Exports';
import { Field, FileDrop, Form, Group, type ViewProps } from '../parts/Form';
import { PatternFields } from '../parts/PatternFields';
import { cite, citePattern, Facts, Notices, Problem } from '../parts/Results';
import { filled, list, useAnswer, withValue, type Draft } from '../state';
import { BeamMap, type LonLat } from './BeamMap';

export const coverageStart: Draft = {
  country: 'Italy',
  levels_db: '0, 3, 10, 20',
  beam: { satellite_lon_deg: '13', pattern: { model: 's672-shaped', parameters: { edge_gain_dbi: '36', diameter_m: '2.4', frequency_ghz: '12', f_over_d: '1', f_over_dp: '0.35' } } },
};

const FROM_THE_AREA = ['scan_ratio', 'boresight_scan_ratio', 'beamwidth_deg'];

async function loadCountries(signal: AbortSignal): Promise<FeatureCollection> {
  const atlas = await (await fetch('app/countries.json', { signal })).json();
  return feature(atlas, atlas.objects.countries) as unknown as FeatureCollection;
}

export function CoverageView(props: ViewProps): JSX.Element {
  const { draft, change } = props;
  const [file, setFile] = useState<FileContent>();
  const [hovered, setHovered] = useState<LonLat>();
  const [isDrawing, setDrawing] = useState(false);
  const [showsWholeEarth, setWholeEarth] = useState(false);
  const countries = useAnswer(loadCountries, [], 0).value;
  const countryNamed = (name: unknown): FeatureCollection['features'][0] | undefined => countries?.features.find((each) => each.properties!.name === name);

  const corners = String(draft.corners ?? '').split(';').filter((pair) => pair.trim()).map(list);
  const drawn = corners.map(([lat, lon]): LonLat => [+lon, +lat]).filter((place) => place.every(Number.isFinite));
  const [ownName, ownText] = corners.length > 0 ? ['Drawn area.csv', ['lat,lon', ...corners].join('\n')] : [`${draft.country}.geojson`, JSON.stringify(countryNamed(draft.country)?.geometry)];
  const area = file ?? (ownText ? { name: ownName, content: btoa(ownText.replace(/[^ -~\n]/g, '?')) } : undefined);
  const [fields, name] = [filled(draft.beam), area?.name.replace(/\.\w+$/, '') ?? ''];
  const request = { beam: { ...fields, area: { file: area } }, levels_db: list(draft.levels_db) };
  const answer = useAnswer(area && !isDrawing ? (signal) => call<Contours>('coverage:contours', request, signal) : undefined, [area?.content, isDrawing, JSON.stringify([fields, draft.levels_db])]);
  const result = answer.value;
  const spot = useAnswer(hovered && result && (async (signal) => {
    const { gain_dbi, hidden } = await call<{ gain_dbi: number[]; hidden: boolean[] }>('coverage:gain', { beam: request.beam, lon_deg: [hovered[0]], lat_deg: [hovered[1]] }, signal);
    return `At ${hovered[1]}, ${hovered[0]}: ${hidden[0] ? 'below the horizon' : `${gain_dbi[0].toFixed(2)} dBi`}`;
  }), [hovered], 50);

  const typedLonDeg = Number(fields.satellite_lon_deg) || 0;
  const addCorner = ([lon, lat]: LonLat): void => change((last) => (isDrawing ? { ...last, corners: `${last.corners ?? ''}${last.corners ? '; ' : ''}${lat}, ${lon}` } : last));
  function chooseCountry(country: string, last: Draft): Draft {
    setFile(undefined);
    return country ? withValue({ ...last, country, corners: '' }, 'beam.satellite_lon_deg', geoCentroid(countryNamed(country)!)[0].toFixed(0)) : last;
  }

  function toggleDrawing(): void {
    change((last) => (isDrawing ? last : { ...last, corners: '', country: '' }));
    setFile(undefined);
    setDrawing(!isDrawing);
  }

  const flags = [['satellite-lon', fields.satellite_lon_deg], ['method', fields.method], ['pointing-tolerance-deg', fields.pointing_tolerance_deg], ['levels', request.levels_db.join(',')]];
  const command = (): string => `${file ? '' : `cat > ${quote(ownName)} <<'END'\n${ownText}\nEND\n`}antpat coverage contours ${quote(`./${area?.name}`)} `
    + `--pattern ${patternArgument(fields.pattern as PatternSpec)}${flags.filter(([, value]) => value).map(([flag, value]) => ` --${flag} ${quote(`${value}`)}`).join('')}`;
  return <Form.Provider value={{ ...props, error: answer.error }}><main>
    <aside>
      <Group title="Service area">
        <Field path="country" label="Country" options={[['', 'none'], ...countries?.features.map((each): string => each.properties!.name).toSorted() ?? []]} onSet={chooseCountry} />
        <div class="field"><label for="draw">Or on the map</label><button id="draw" aria-label={isDrawing ? 'Finish drawing' : 'Draw an area'} aria-pressed={isDrawing} onClick={toggleDrawing}>{isDrawing ? 'Finish drawing' : 'Draw an area'}</button></div>
        {(isDrawing || corners.length > 0) && <Field wide path="corners" label="Corners" hint="Click the map, or type latitude, longitude; latitude, longitude; …" />}
        <FileDrop path="beam.area" label="Or drop a file here" hint="GeoJSON, KML, KMZ, WKT, GXT or CSV" file={file} onFile={(given) => { setFile(given); change((last) => ({ ...last, country: '', corners: '' })); }} />
      </Group>
      <Group title="Satellite and contours">
        <Field wide path="beam.satellite_lon_deg" label="Longitude (deg east)">
          <input
            type="range" aria-label="Move the satellite" min={-180} max={180} value={typedLonDeg}
            onInput={({ currentTarget: { value } }) => change((last) => withValue(last, 'beam.satellite_lon_deg', value))} />
        </Field>
        <Field path="levels_db" label="Levels (dB down)" />
        <Field path="beam.method" label="Contour method" options={[['', 'default'], 'convex', 'concave', 'ellipse', 'radial']} />
        <Field path="beam.pointing_tolerance_deg" label="Pointing error (deg)" placeholder="0" />
      </Group>
      <Group title="Antenna"><PatternFields path="beam.pattern" derived={FROM_THE_AREA} accepts={(model) => /OFF_AXIS|CONTOUR/.test(model.angle_kind)} /></Group>
      <CopyAs texts={{ 'command line': command, curl: () => curl('coverage:contours', request) }} />
    </aside>
    <article>
      <div class="row">
        <h2>{result ? `${name}: ${result.beam.beamlet_radius_deg ? 'edge' : 'peak'} gain ${+result.beam.reference_gain_dbi.toFixed(2)} dBi` : isDrawing ? 'Click the corners of the area' : area ? '' : 'Choose, draw or drop an area'}</h2>
        <button class="end" aria-pressed={showsWholeEarth} onClick={() => setWholeEarth(!showsWholeEarth)}>Whole Earth</button>
      </div>
      <Problem error={answer.error} />
      <div class={answer.error ? 'pair stale' : 'pair'}>{[false, true].map((isFromSatellite) => <BeamMap
        key={isFromSatellite} {...{ isFromSatellite, showsWholeEarth, countries, result }} satelliteLonDeg={result?.beam.satellite_lon_deg ?? typedLonDeg}
        drawn={isDrawing ? drawn : []} onHover={setHovered} onPick={addCorner} />)}
      </div>
      {result && !answer.error && <>
        <div class="row">
          {result.contours.map((contour, i) => <span key={i}><b class={`c${i % 6}`}>━</b> {contour.level_db} dB down ({contour.gain_dbi.toFixed(1)} dBi)&ensp;</span>)}
          <output class="end">{spot.value ?? <span class="quiet">Point at a map for the gain</span>}</output>
        </div>
        <Downloads name={name} formats={['html', 'geojson', 'kml', 'gxt', 'csv', 'svg']} get={(format) => call('coverage:export', { contours: request, format, name })} />
        <Notices notices={result.notices} />
        <Facts rows={[
          ['Boresight', `${result.beam.boresight.lat_deg.toFixed(3)}, ${result.beam.boresight.lon_deg.toFixed(3)}`],
          ['Method', cite(result.provenance.citation)], ['Pattern', citePattern(result.provenance.pattern)], ['Outlines', 'Natural Earth, 1:50m. Its borders are no official position.'],
        ]} />
      </>}
    </article>
  </main></Form.Provider>;
}
