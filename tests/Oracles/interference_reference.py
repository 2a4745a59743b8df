"""Writes ../Vectors/interference.csv from the scenarios in ../Vectors/interference. It shares nothing with the product.

S.1857 Annex 2 is simulated outright: every error and every fade is drawn, and eq. (25) is evaluated for each draw. Margins
are good to about 0.3 %, and R to 0.3 points. Needs NumPy, SciPy and PyYAML, and a few minutes.
"""
import numpy as np
import yaml
from eirp_reference import TABLE_DEG, VECTORS, gain_db, sight
from scipy.stats import levy_stable

DRAWS, ROUNDS = 2_000_000, 20
rng = np.random.default_rng(1857)

# P.838-3, tables 1 to 4: the Gaussian terms, then the slope and the intercept.
K_H = [(-5.33980, -0.10008, 1.13098), (-0.35351, 1.26970, 0.45400), (-0.23789, 0.86036, 0.15354), (-0.94158, 0.64552, 0.16817)], -0.18961, 0.71147
K_V = [(-3.80595, 0.56934, 0.81061), (-3.44965, -0.22911, 0.51059), (-0.39902, 0.73042, 0.11899), (0.50167, 1.07319, 0.27195)], -0.16398, 0.63297
A_H = [(-0.14318, 1.82442, -0.55187), (0.29591, 0.77564, 0.19822), (0.32177, 0.63773, 0.13164), (-5.37610, -0.96230, 1.47828),
       (16.1721, -3.29980, 3.43990)], 0.67849, -1.95537
A_V = [(-0.07771, 2.33840, -0.76284), (0.56727, 0.95545, 0.54039), (-0.20238, 1.14520, 0.26809), (-48.2991, 0.791669, 0.116226),
       (48.5833, 0.791459, 0.116479)], -0.053739, 0.83433


def ratio(db):
    return 10 ** (db / 10)


def toward(station, lon):
    return sight((station["site"]["lat_deg"], station["site"]["lon_deg"]), np.array(float(lon)))


def loss(station, lon, ghz):
    """The range comes from the elevation over a spherical Earth, which is good to 0.003 dB."""
    sine = toward(station, lon)[2]
    km = np.sqrt(42164.17**2 - 6375**2 * (1 - sine**2)) - 6375 * sine
    return (4 * np.pi * km * ghz / 0.000299792458) ** 2


def fades(station, lon, ghz, tilt):
    """P.618, section 2.2.1.1, for elevations of 25 degrees or more."""
    if "rain" not in station:
        return 1
    x, lat, el = np.log10(ghz), abs(station["site"]["lat_deg"]), np.arcsin(toward(station, lon)[2])
    kh, kv, ah, av = (sum(a * np.exp(-((x - b) / c) ** 2) for a, b, c in terms) + m * x + c0 for terms, m, c0 in (K_H, K_V, A_H, A_V))
    w, kh, kv = np.cos(el) ** 2 * np.cos(2 * np.radians(tilt)), 10**kh, 10**kv
    k = (kh + kv + (kh - kv) * w) / 2
    gamma = k * station["rain"]["r001_mm_h"] ** ((kh * ah + kv * av + (kh * ah - kv * av) * w) / (2 * k))
    slant = (station["rain"]["height_km"] - station["site"].get("height_m", 0) / 1000) / np.sin(el)
    ground, chi = slant * np.cos(el), max(0, 36 - lat)
    length = slant * min(1, 1 / (1 + 0.78 * np.sqrt(ground * gamma / ghz) - 0.38 * (1 - np.exp(-2 * ground))))
    a001 = gamma * length / (1 + np.sqrt(np.sin(el)) * (31 * (1 - np.exp(-np.degrees(el) / (1 + chi))) * np.sqrt(length * gamma) / ghz**2 - 0.45))
    p = np.maximum(100 * rng.random(DRAWS), 0.001)
    exponent = 0.655 + 0.033 * np.log(p) - 0.045 * np.log(a001) - np.where(p < 1, 0.005 * chi, 0) * (1 - p) * np.sin(el)
    return ratio(np.where(p > 5, 0, a001 * (p / 0.01) ** -exponent))


def gain(pattern):
    values = pattern["parameters"]
    table = ratio(gain_db(pattern["model"], values["diameter_m"], values["frequency_ghz"], values.get("illumination")))
    return lambda a, b: np.interp(np.degrees(np.arccos(np.clip(a @ b, -1, 1))), TABLE_DEG, table)


def boresights(satellite, law):
    errors = np.radians(levy_stable.rvs(law["alpha"], 0, scale=law["scale_deg"], size=(2, DRAWS), random_state=rng))
    el, az = np.arcsin(satellite[2]) - errors[0], np.arctan2(*satellite[:2]) - errors[1]
    return np.array([np.cos(el) * np.sin(az), np.cos(el) * np.cos(az), np.sin(el)]).T


def draw(study):
    """Z without interference, what static and moving interference add to it, and the shares of eq. (31) and (32)."""
    link, victim, lon = study["link"], study["victim"], study["victim"]["satellite_lon_deg"]
    receiver, up, down, tilt = victim["receiver"], link["uplink_ghz"], link["downlink_ghz"], link["polarization_tilt_deg"]
    c3 = ratio(link["receiver_g_over_t_db_k"] + link["satellite_gain_db"] - link["satellite_g_over_t_db_k"]) / loss(receiver, lon, down)
    c4 = link["rain_temperature_k"] / link["receiver_temperature_k"]
    noise, static, moving, clear_static, clear_mean = 1 + c3, 0, 0, 0, 0
    for each in study.get("interferers") or [study["interferer"]]:
        g2, own, other = gain(each["pattern"]), toward(each, each["satellite_lon_deg"]), toward(each, lon)
        over_noise = ratio(each["static_boresight_dbw_40khz"] + 228.6) / 40_000 / loss(each, lon, up)
        g1 = gain(receiver["pattern"])(toward(receiver, lon), toward(receiver, each["satellite_lon_deg"]))
        c1 = ratio(each["satellite_gain_db"] - link["satellite_gain_db"]) * g1 / g2(own, other)
        c2, c5 = over_noise * g2(own, other) * ratio(link["satellite_g_over_t_db_k"]), 1 / over_noise / ratio(each["satellite_g_over_t_db_k"])
        aim, fade = boresights(own, each["pointing_error"]["stable"]), fades(each, lon, up, tilt)
        still, leak = c2 * c3 * (1 + c1), c2 * c3 * (g2(aim, other) / g2(own, other) + c1 * g2(aim, own))
        noise, static, moving = noise + c1 * c2 * c3 * c5, static + still / fade, moving + leak / fade
        clear_static, clear_mean = clear_static + still, clear_mean + leak.mean()
    weight = fades(victim["transmitter"], lon, up, tilt) / (noise + clear_static)
    quiet = fades(receiver, lon, down, tilt) * (1 + c4) + noise - 1 - c4
    return np.float32([weight * quiet, weight * static, weight * moving]), (clear_static / noise, clear_mean / noise)


def main():
    with open(VECTORS / "interference.csv", "w") as out:
        print("scenario,objective_percent,back_off_db,fade_margin_db,unavailability_increase_percent,long_term_increase_percent", file=out)
        for path in sorted((VECTORS / "interference").glob("*.yaml")):
            study = yaml.safe_load(path.read_text())
            rounds = [draw(study) for _ in range(ROUNDS)]
            quiet, static, moving = np.concatenate([terms for terms, _ in rounds], axis=1)
            still, mean = np.mean([shares for _, shares in rounds], axis=0)
            for objective in study["unavailability_percent"]:
                allowed = objective / 100 * (1 - study["time_varying_allowance_percent"] / 100)
                margin = np.quantile(quiet + static, 1 - allowed)
                for back_off in study["back_off_db"]:
                    rise = 1 - allowed / np.mean(quiet + moving / ratio(back_off) > margin)
                    long_term = 1 - still / (1 + still) * (1 + ratio(back_off) / mean)
                    print(f"{path.name},{objective},{back_off},{10 * np.log10(margin):.4f},{100 * rise:.2f},{100 * long_term:.2f}", file=out)


if __name__ == "__main__":
    main()
