#!/usr/bin/env bash
# Publishes each host into its own folder under the one given. The Dockerfile and CI both use this.
set -euo pipefail
output=$(realpath -m "$1")
cd "$(dirname "$0")/.."
for host in Gateway Service.Patterns Service.Vmes Service.Coverage; do
  dotnet publish --verbosity quiet "src/$host" --output "$output/$host" -p:RestoreLockedMode=true -p:UseAppHost=false
done
