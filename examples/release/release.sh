#!/bin/sh
# Tags a clean working tree and pushes the tag: release.sh VERSION
set -e
changes=$(git status --porcelain)
if [ -n "$changes" ]; then
  echo "release: commit these first:" >&2
  echo "$changes" >&2
  exit 1
fi
git tag "v$1"
git push origin "v$1"
echo "released v$1"
