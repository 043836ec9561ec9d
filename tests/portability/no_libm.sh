#!/usr/bin/env bash
# Usage: no_libm.sh LIBRARY...
# Fails if a library calls a function of the C library whose last bits vary with the processor.
# That shows in a flight only now and then, and only on some machines.
set -euo pipefail

varying='a?(sin|cos|tan)h?|sincos|atan2|exp(2|10|m1)?|log(2|10|1p)?|pow|cbrt|hypot|erfc?|[lt]gamma'
symbols=$(nm --undefined-only --print-file-name "$@")
if grep -E " U ($varying)[fl]?$" <<<"$symbols"; then
  echo "error: use core/math.hpp in their place" >&2
  exit 1
fi
