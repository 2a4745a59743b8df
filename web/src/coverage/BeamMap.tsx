import { geoCircle, geoEquirectangular, geoGraticule, geoPath, type GeoPermissibleObjects } from 'd3-geo';
import { geoSatellite } from 'd3-geo-projection';
import type { FeatureCollection, MultiLineString, Position } from 'geojson';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Contours, Region } from '../messages';

const WIDTH = 440, HEIGHT = 380, MARGIN = 16, ORBIT_EARTH_RADII = 6.611, HORIZON_DEG = 81.3;

export type LonLat = [lonDeg: number, latDeg: number];

const ringsOf = (region?: Region): Position[][][] => region?.polygons.map((polygon) => polygon.rings.map((ring) => ring.lon_deg.map((lon, i) => [lon, ring.lat_deg[i]]))) ?? [];
const outlineOf = (region?: Region): MultiLineString => ({ type: 'MultiLineString', coordinates: ringsOf(region).flat() });

interface MapProps {
  isFromSatellite: boolean; showsWholeEarth: boolean; satelliteLonDeg: number; countries?: FeatureCollection; result?: Contours; drawn: LonLat[];
  onHover: (place?: LonLat) => void; onPick: (place: LonLat) => void;
}

export function BeamMap({ isFromSatellite, showsWholeEarth, satelliteLonDeg, countries, result, drawn, onHover, onPick }: MapProps): JSX.Element {
  const { projection, path, layers } = useMemo(() => {
    const horizon = geoCircle().center([satelliteLonDeg, 0]).radius(HORIZON_DEG - 0.01)();
    const widest = outlineOf(result?.contours.at(-1)?.footprint.region);
    const isWhole = showsWholeEarth || widest.coordinates.length === 0;
    const own = (isFromSatellite ? geoSatellite().distance(ORBIT_EARTH_RADII).clipAngle(HORIZON_DEG) : geoEquirectangular()).rotate([-satelliteLonDeg, 0]);
    own.fitExtent([[MARGIN, MARGIN], [WIDTH - MARGIN, HEIGHT - MARGIN]], isWhole ? horizon : widest).clipExtent([[-2, -2], [WIDTH + 2, HEIGHT + 2]]);
    const draw = (shape: GeoPermissibleObjects, kind: string): JSX.Element => <path class={kind} d={geoPath(own).digits(1)(shape) ?? ''} />;
    const stepDeg = isWhole ? 30 : 10;
    const lines = Array.from({ length: 360 / stepDeg }, (_, i) => i * stepDeg - 180);
    return {
      projection: own,
      path: draw,
      layers: <>
        {countries && draw(countries, 'land')}
        {draw(geoGraticule().step([stepDeg, stepDeg])(), 'grid')}
        {draw(horizon, 'limb')}
        {/* On a sphere d3 takes the inside of a ring to be on its right, and GeoJSON on its left. */}
        {draw({ type: 'MultiPolygon', coordinates: ringsOf(result?.service_area).map((rings) => rings.map((ring) => ring.toReversed())) }, 'area')}
        {result?.contours.map((contour, i) => draw(outlineOf(contour.footprint.region), `contour c${i % 6}`))}
        {!isFromSatellite && lines.filter((deg) => Math.abs(own([deg, 0])![0] - WIDTH / 2) < WIDTH / 2 - 20).map((deg) => <text key={deg} x={own([deg, 0])![0]} y={HEIGHT - 3} text-anchor="middle">{Math.abs(deg)}°{deg < 0 ? 'W' : 'E'}</text>)}
        {!isFromSatellite && lines.filter((deg) => Math.abs(deg) < 90).map((deg) => <text key={deg} x={2} y={own([0, deg])![1] - 2}>{Math.abs(deg)}°{deg < 0 ? 'S' : 'N'}</text>)}
      </>,
    };
  }, [isFromSatellite, showsWholeEarth, satelliteLonDeg, countries, result]);

  function placeOf(event: MouseEvent): LonLat | undefined {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const place = projection.invert!([(event.clientX - box.left) * WIDTH / box.width, (event.clientY - box.top) * HEIGHT / box.height]);
    return place && Math.abs(place[1]) <= 90 ? [+place[0].toFixed(2), +place[1].toFixed(2)] : undefined;
  }

  const title = isFromSatellite ? 'As the satellite sees it' : 'On the Earth';
  return <figure>
    <figcaption>{title}</figcaption>
    <svg
      class="map" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={title}
      onPointerMove={(event) => onHover(placeOf(event))} onPointerLeave={() => onHover()} onClick={(event) => [placeOf(event)].forEach((place) => place && onPick(place))}>
      {layers}
      {drawn.length > 0 && path({ type: 'GeometryCollection', geometries: [{ type: 'MultiPoint', coordinates: drawn }, { type: 'LineString', coordinates: drawn }] }, 'drawn')}
    </svg>
  </figure>;
}
