#!/usr/bin/env bash
# Usage: tidy_unit.sh BUILD_DIR FILE...
# Runs clang-tidy on the files as one translation unit, with the compile flags of the last. Most of
# its time goes to library headers, which are then read and matched once for all the files.
set -euo pipefail

build_dir=$1
shift
# Findings count in the given files, and in the fragments that only another file can include.
reported="/($(IFS='|' && echo "${*//./\\.}"))\$|[-_]inl\\.h(pp)?\$"

tidy() {
  local file includes=()
  for file in "${@:1:$#-1}"; do includes+=("--extra-arg=-include$PWD/$file"); done
  # With a single target, Highway files do not include themselves again.
  clang-tidy -p "$build_dir" --quiet --header-filter="$reported" \
    --extra-arg=-DHWY_COMPILE_ONLY_STATIC --extra-arg=-UNDEBUG --extra-arg=-ferror-limit=0 \
    "${includes[@]}" "${!#}" 2>&1
}

# Private names of different files may clash. The files that then fail to compile get a unit of
# their own, so only a file that fails alone is reported.
lint() {
  local output errors file sound=() clashing=() status=0
  output=$(tidy "$@") && return
  errors=$(grep -F '[clang-diagnostic-error]' <<<"$output" || true)
  if (($# == 1)) || [[ -z $errors ]]; then
    grep -vE '^[0-9]+ (warning|error).* generated\.$' <<<"$output" >&2
    return 1
  fi
  for file in "$@"; do
    if [[ $errors == *"$PWD/$file:"* ]]; then clashing+=("$file"); else sound+=("$file"); fi
  done
  if ((${#clashing[@]} == 0 || ${#sound[@]} == 0)); then
    sound=("${@:1:$#/2}")
    clashing=("${@:$#/2+1}")
  fi
  echo "clang-tidy: ${clashing[*]} did not compile with the rest; trying them apart" >&2
  lint "${sound[@]}" || status=1
  lint "${clashing[@]}" || status=1
  return "$status"
}

lint "$@"
