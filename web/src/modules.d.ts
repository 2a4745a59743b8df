declare module '*.css';

declare module 'd3-geo-projection' {
  import type { GeoProjection } from 'd3-geo';

  export function geoSatellite(): GeoProjection & { distance(earthRadii: number): GeoProjection };
}
