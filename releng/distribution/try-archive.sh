#!/bin/sh
# Unpacks the archive outside the checkout, on a path with spaces, and makes and runs an FMU through a link to its launcher.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/my tools" "$scratch/my models"
tar -xzf "$1" -C "$scratch/my tools"
cd "$scratch/my models"
ln -s "../my tools"/sigmo-*/bin/sigmo sigmo
export XDG_CACHE_HOME="$scratch/my cache"
echo 'model Decay Real x(start = 1, fixed = true); equation der(x) = -x; end Decay;' >"a model.mo"
./sigmo export "a model.mo" -o "a model.fmu"
./sigmo simulate "a model.fmu" --interval 1 --tolerance 1e-9 | tail -n 1 |
  awk -F, '{ print "x(" $1 ") = " $2; good = $1 == 1 && ($2 - exp(-1))^2 < 1e-12 } END { exit !good }'
