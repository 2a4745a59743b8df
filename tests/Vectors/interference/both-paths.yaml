interferer:
  site: { lat_deg: 51.5, lon_deg: 0.12 }
  satellite_lon_deg: 12
  pattern: { model: s1857-aperture, parameters: { diameter_m: 0.6, frequency_ghz: 14.2, illumination: 1 } }
  pointing_error: { stable: { alpha: 1.2, scale_deg: 0.25 } }
  rain: { r001_mm_h: 31, height_km: 2.4 }
  static_boresight_dbw_40khz: 24
  satellite_gain_db: 177
  satellite_g_over_t_db_k: 4
victim:
  satellite_lon_deg: 10
  transmitter: { site: { lat_deg: 27.76, lon_deg: -15.63, height_m: 205 }, rain: { r001_mm_h: 31.16, height_km: 3.4135 } }
  receiver:
    site: { lat_deg: 40.39, lon_deg: 16.42, height_m: 527 }
    rain: { r001_mm_h: 50.34, height_km: 2.9989 }
    pattern: { model: s1428, parameters: { diameter_m: 0.9, frequency_ghz: 11.7 } }
link: { uplink_ghz: 14.2, downlink_ghz: 11.7, satellite_gain_db: 175.2, satellite_g_over_t_db_k: 2, receiver_g_over_t_db_k: 32, receiver_temperature_k: 150, rain_temperature_k: 285, polarization_tilt_deg: 45 }
unavailability_percent: [0.5, 3]
time_varying_allowance_percent: 10
back_off_db: [0, 1.5]
