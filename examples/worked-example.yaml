# The terminal of ITU-R S.1857, Annex 1, sections 5 and 6: a 0.51 m dish at 14.2 GHz, under its satellite.
# The equations give 21.08 dBW/40 kHz against the mask of eq. (12), not the published 21.53; docs/validation.md says why.
pattern:
  model: s1857-aperture
  parameters: { diameter_m: 0.51, frequency_ghz: 14.2, illumination: 1 }
pointing_error:
  stable: { alpha: 1.5, scale_deg: 0.35 }
