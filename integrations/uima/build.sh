#!/bin/sh
# Usage: build.sh UIMAJ_CORE_JAR [OUTPUT_JAR]
# Builds the annotator for Java 8 and later. It needs a JDK 9 or later, and nothing else.
set -eu
if [ ! -f "${1:-}" ]; then
    echo "usage: $0 path/to/uimaj-core.jar [paxflow-uima.jar]" >&2
    exit 2
fi
classes=$(mktemp -d)
trap 'rm -rf "$classes"' EXIT
javac --release 8 -Xlint:all,-options,-path -encoding UTF-8 -cp "$1" -d "$classes" \
    "$(dirname "$0")"/src/paxflow/uima/*.java
jar --create --file "${2:-paxflow-uima.jar}" -C "$classes" .
