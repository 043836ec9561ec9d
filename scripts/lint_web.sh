#!/usr/bin/env bash
# Runs prettier, eslint and tsc on the sources of the pages and on their tests.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname -- "$(readlink -f -- "$0")")/common.sh"

exclusively install_node_modules
cd "$root"
PATH=$root/node_modules/.bin:$PATH

failed=()
prettier --log-level warn --check web tests/web || failed+=(prettier)
eslint --config web/eslint.config.js --max-warnings 0 web tests/web || failed+=(eslint)
tsc --project web || failed+=(tsc)
((${#failed[@]} == 0)) || fail "the pages failed ${failed[*]}"
