#!/usr/bin/env bash
# Compares Stela's automata with Spot's. Spot is GPL, so it is only ever run as a program, and only here.
# STELA_SPOT names the folder that holds ltl2tgba and autfilt. Without it, micromamba installs them for this run.
# The arguments go to `dotnet test`, for example: -c Release --no-build
set -euo pipefail
cd "$(dirname "$0")"

if [ -z "${STELA_SPOT:-}" ]; then
  prefix=$(mktemp -d)
  trap 'rm -rf "$prefix"' EXIT
  micromamba create --quiet --yes --prefix "$prefix/spot" --channel conda-forge spot
  export STELA_SPOT=$prefix/spot/bin
fi

dotnet test --filter SpotTests "$@"
