#!/bin/sh
# Runs the worked example of S.1857 on `antpat serve`. Prints the job as one line of JSON each time it changes;
# the last line has eirp_result.
# Usage: run-job.sh [HTTP address]
curl --silent --show-error --fail-with-body --no-buffer "${1:-http://127.0.0.1:5080}/v1/jobs:run" \
  --header 'Content-Type: application/json' --data '{
  "eirp": {
    "pattern": { "model": "s1857-aperture", "parameters": { "diameter_m": 0.51, "frequency_ghz": 14.2 } },
    "pointing_error": { "stable": { "alpha": 1.5, "scale_deg": 0.35 } },
    "sample_count": 3e8
  }
}'
