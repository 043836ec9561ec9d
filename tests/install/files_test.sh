#!/usr/bin/env bash
# cmake --install gives a program that needs no checkout, its manual, and a small library.
set -euo pipefail
# shellcheck source=tests/install/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

install_build
for file in LICENSE CITATION.cff licences/three.js.txt docs/usage.md; do
  [[ -s prefix/share/doc/racer-sim/$file ]] || fail "$file was not installed"
done

racer_sim --scene room-small --drones 2 --threads 1 --out run
expect_text 'three.js authors' run/replay.html
# The second sweep finds a folder of the study's name.
for _ in 1 2; do racer_sim sweep field --seeds 1 --set max-time=1 --out field; done
racer_sim sweep prefix/share/racer_sim/studies/field.yaml --seeds 1 --set max-time=1 --out copy
diff field/sweep.json copy/sweep.json

for subcommand in '' $(subcommands); do
  for option in $(options_in_help ${subcommand:+"$subcommand"}); do
    expect_text "\\fB${option//-/\\-}\\fR" prefix/share/man/man1/racer_sim.1
  done
done
if has groff; then
  warnings=$(groff -man -Tutf8 -ww -z prefix/share/man/man1/racer_sim.1 2>&1)
  [[ -z $warnings ]] || fail "the manual page is malformed: $warnings"
fi

# Whatever is installed or exported must be kept, so an addition has to be made here too.
diff <(cd prefix/include && find . -type f | sort) \
  <(printf './racer_sim/%s.hpp\n' coordinator mission program state)
if grep -rh '#include' prefix/include | grep -vE '<[a-z_]+>|"racer_sim/'; then
  fail "a public header includes more than the standard library"
fi
if nm -DC --defined-only "$(find prefix -name libracer_sim.so)" | grep -v ' racer::api::'; then
  fail "the library exports more than racer::api"
fi
if grep -rF "$root" prefix --include='*.cmake'; then fail "the package names the checkout"; fi

# A user's sweep must not mix the runs of two libraries, though their own program is the same.
library=$(find "$scratch/prefix" -name 'libracer_sim.so.*' -type f)
c++ -std=c++20 -Iprefix/include -o user -x c++ - -x none "$library" -Wl,-rpath,"${library%/*}" <<'END'
#include <racer_sim/program.hpp>
int main(int argc, char** argv) { return racer::api::runCommandLine(argc, argv); }
END
sweep_as_user() { ./user sweep field --seeds 1 --set max-time=0.2 --out user_sweep; }
sweep_as_user
echo changed >>"$library"
if sweep_as_user 2>refusal; then fail "a sweep resumed with another library"; fi
expect_text 'another build' refusal
