"""Writes the expected values in ../Vectors/eirp-more.csv and stable-quantiles.csv. It shares nothing with the product.

S.1857 Annex 1 is evaluated directly: SciPy's stable law weights a grid of error pairs, and the gain at every pair in
every direction is ranked. Good to about 0.005 dB. Needs NumPy and SciPy, and a few minutes.
"""
from pathlib import Path

import numpy as np
from scipy.special import jv
from scipy.stats import levy_stable

VECTORS = Path(__file__).parent.parent / "Vectors"
EXCESS = np.arange(0, 10.01, 0.25)
ALLOWED = np.exp(0.016 * EXCESS**2 - 0.561 * EXCESS - 1.297)
TABLE_DEG = np.linspace(1e-7, 180, 1_800_001)

# model, diameter, frequency, illumination, (alpha, scale) of elevation and of azimuth, (lat, lon, satellite lon)
CASES = [
    ("s1857-aperture", 0.3, 14.0, 2, (1.2, 0.5), (1.2, 0.5), None),
    ("s1857-aperture", 1.0, 14.5, 0, (1.8, 0.15), (1.8, 0.15), (-33.9, 18.4, 68.5)),
    ("s1857-aperture", 2.4, 14.0, 0, (1.5, 0.05), (1.5, 0.05), (10.0, -70.0, -60.0)),
    ("s1857-aperture", 0.6, 29.5, 1, (0.5, 0.02), (0.5, 0.02), (60.0, 170.0, -170.0)),
    ("s1857-aperture", 0.45, 14.25, 1, (2.0, 0.001), (1.3, 0.6), (45.0, 5.0, 30.0)),
    ("s1428", 0.75, 14.25, None, (1.1, 0.4), (1.9, 0.1), (1.3, 103.8, 140.0)),
    ("s1428", 0.6, 12.0, None, (0.7, 0.3), (0.7, 0.3), None),
]


def gain_db(model, diameter, frequency, n):
    r, phi = diameter * frequency / 0.299792458, TABLE_DEG
    if model == "s1428":
        peak = 20 * np.log10(r) + 7.7
        near = np.maximum(peak - 0.0025 * (r * phi) ** 2, 29 - 25 * np.log10(95 / r))
        back = np.where(phi <= 120, -4, -9) if r > 25 else -5
        return np.select([phi < 95 / r, phi <= 33.1, phi <= 80], [near, 29 - 25 * np.log10(phi), -9], back) - peak
    u = np.pi * r * np.sin(np.radians(np.minimum(phi, 90)))
    return 20 * np.log10(np.abs([2, 8, 48][n] * jv(n + 1, u) / u ** (n + 1)))


def reference(phi):
    return np.select([phi < 7, phi < 9.2, phi < 48], [25 - 25 * np.log10(phi), 4, 28 - 25 * np.log10(phi)], -14)


def axis(alpha, scale, cells):
    """Edges and weights of the error wrapped to one turn. What lies past five turns is spread evenly."""
    half = scale * np.sinh(np.linspace(0, np.arcsinh(180 / scale), cells))
    edges = np.concatenate([-half[:0:-1], half])
    weights = np.diff(levy_stable.cdf(edges / scale, alpha, 0))
    coarse = np.linspace(-180, 180, 37)
    turns = sum(levy_stable.cdf((coarse + 360 * k) / scale, alpha, 0) for k in range(-5, 6) if k)
    weights += np.diff(np.interp(edges, coarse, turns))
    return edges, weights + (1 - weights.sum()) * np.diff(edges) / 360


def sight(site, lon):
    """Unit vectors to points of the arc, as east, north and up."""
    lat, east = np.radians(site[0]), np.radians(lon - site[1])
    e2 = 0.00669437999014
    normal = 6378.137 / np.sqrt(1 - e2 * np.sin(lat) ** 2)
    x, y, z = 42164.17 * np.cos(east) - normal * np.cos(lat), 42164.17 * np.sin(east), -normal * (1 - e2) * np.sin(lat)
    v = np.array([y, z * np.cos(lat) - x * np.sin(lat), x * np.cos(lat) + z * np.sin(lat)]).T
    return v / np.linalg.norm(v, axis=-1, keepdims=True)


def solve(model, diameter, frequency, n, elevation_law, azimuth_law, site):
    table = gain_db(model, diameter, frequency, n)
    angles = np.concatenate([np.arange(2, 3, 0.02), np.arange(3, 12, 0.05), [6.99999], np.arange(12, 50, 1.0), [47.9999]])
    if site is None:
        elevation, azimuth, widest = np.pi / 2, 0.0, 180
        targets = [(phi, np.array([0, np.sin(np.radians(phi)), np.cos(np.radians(phi))])) for phi in angles]
    else:
        satellite = sight(site, np.array(site[2]))
        elevation, azimuth, widest, targets = np.arcsin(satellite[2]), np.arctan2(*satellite[:2]), 0, []
        for side in (1, -1):
            lons = site[2] + side * np.linspace(0, 170, 170_001)
            lons = lons[sight(site, lons)[:, 2] >= 0]
            off = np.degrees(np.arccos(np.minimum(1, sight(site, lons) @ satellite)))
            widest = max(widest, off[-1])
            targets += [(phi, sight(site, np.interp(phi, off, lons))) for phi in angles if phi < off[-1]]
    seen = (TABLE_DEG >= 2) & (TABLE_DEG <= widest)
    static = (reference(TABLE_DEG[seen]) - table[seen]).min()

    def limits(cells, chosen):
        # Each cell is represented by a point placed at random in it, so that no contour lines up with the grid.
        (el_edges, el_weights), (az_edges, az_weights) = axis(*elevation_law, cells), axis(*azimuth_law, cells)
        rng, shape = np.random.default_rng(1), (len(el_weights), len(az_weights))
        el = (elevation - np.radians(el_edges[:-1, None] + np.diff(el_edges)[:, None] * rng.random(shape))).ravel()
        az = (azimuth - np.radians(az_edges[:-1] + np.diff(az_edges) * rng.random(shape))).ravel()
        boresights = np.array([np.cos(el) * np.sin(az), np.cos(el) * np.cos(az), np.sin(el)]).T.copy()
        weights, ranked = np.outer(el_weights, az_weights).ravel(), np.argsort(-table, kind="stable")
        for phi, target in chosen:
            rows = np.rint(np.degrees(np.arccos(np.clip(boresights @ target, -1, 1))) * 1e4).astype(int)
            above = np.cumsum(np.bincount(rows, weights, len(table))[ranked])
            yield (reference(phi) + EXCESS - table[ranked[np.searchsorted(above, ALLOWED)]]).min()

    # A coarse grid finds the directions that matter, and a fine one gives their limits.
    lowest = np.argsort(list(limits(400, targets)))[:16]
    return static, min(static, *limits(2100, [targets[i] for i in lowest]))


def main():
    with open(VECTORS / "stable-quantiles.csv", "w") as out:
        print("alpha,probability,quantile", file=out)
        for alpha in (0.3, 0.5, 1, 1.5, 1.999, 2):
            for p in (0.01, 0.25, 0.6, 0.75, 0.9, 0.99, 0.999):
                print(f"{alpha},{p},{levy_stable.ppf(p, alpha, 0):.8g}", file=out)
    with open(VECTORS / "eirp-more.csv", "w") as out:
        print("model,diameter_m,frequency_ghz,illumination,alpha,scale_deg,azimuth_alpha,azimuth_scale_deg,"
              "lat_deg,lon_deg,satellite_lon_deg,static_boresight_dbw_40khz,max_boresight_dbw_40khz", file=out)
        for case in CASES:
            cells = [*case[:4], *case[4], *case[5], *(case[6] or [None] * 3), *(f"{value:.3f}" for value in solve(*case))]
            print(",".join("" if cell is None else str(cell) for cell in cells), file=out, flush=True)


if __name__ == "__main__":
    main()
