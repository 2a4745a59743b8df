interferers:
  - site: { lat_deg: 1.3, lon_deg: 103.8 }
    satellite_lon_deg: 122
    pattern: { model: s1857-aperture, parameters: { diameter_m: 0.3, frequency_ghz: 29.5, illumination: 0 } }
    pointing_error: { stable: { alpha: 1.7, scale_deg: 0.5 } }
    rain: { r001_mm_h: 110, height_km: 4.9 }
    static_boresight_dbw_40khz: 25
    satellite_gain_db: 180
    satellite_g_over_t_db_k: 10
  - site: { lat_deg: -33.9, lon_deg: 151.2 }
    satellite_lon_deg: 117.5
    pattern: { model: s1428, parameters: { diameter_m: 0.35, frequency_ghz: 29.5 } }
    pointing_error: { stable: { alpha: 0.9, scale_deg: 0.2 } }
    static_boresight_dbw_40khz: 22
    satellite_gain_db: 180
    satellite_g_over_t_db_k: 10
victim:
  satellite_lon_deg: 120
  transmitter: { site: { lat_deg: -31.9, lon_deg: 115.9 }, rain: { r001_mm_h: 35, height_km: 3.1 } }
  receiver:
    site: { lat_deg: -23.7, lon_deg: 133.9, height_m: 550 }
    rain: { r001_mm_h: 30, height_km: 4.4 }
    pattern: { model: s1428, parameters: { diameter_m: 1.2, frequency_ghz: 19.7 } }
link: { uplink_ghz: 29.5, downlink_ghz: 19.7, satellite_gain_db: 182, satellite_g_over_t_db_k: 11, receiver_g_over_t_db_k: 36, receiver_temperature_k: 220, rain_temperature_k: 275, polarization_tilt_deg: 90 }
unavailability_percent: [1, 4]
time_varying_allowance_percent: 20
back_off_db: [0, 3]
