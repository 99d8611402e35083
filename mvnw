#!/bin/sh
# Runs the installed Maven if it is new enough, else the one pinned in .mvn/maven.properties.
set -eu

pinned() {
  sed -n "s/^$1=//p" "$(dirname "$0")/.mvn/maven.properties"
}

# The page is built with the installed Node if that is new enough. Else Quinoa fetches one, which the checks use too.
if ! { node --version && npm --version; } 2>/dev/null | tr '\n' ' ' |
  grep -Eq '^v(2[6-9]|[3-9][0-9])\.[^ ]+ [0-9]'; then
  export QUARKUS_QUINOA_PACKAGE_MANAGER_INSTALL=true
  PATH="$(cd "$(dirname "$0")" && pwd)/.quinoa/node:$PATH"
fi

if mvn --batch-mode --version 2>/dev/null | grep -Eq 'Apache Maven (3\.[1-9][0-9]|[4-9]\.)'; then
  exec mvn "$@"
fi

version=$(pinned version)
cache="$HOME/.m2/wrapper"
maven="$cache/apache-maven-$version"

if [ ! -d "$maven" ]; then
  mkdir -p "$cache"
  download=$(mktemp -d "$cache/download.XXXXXX")
  trap 'rm -rf "$download"' EXIT
  url="$(pinned archive)/$version/binaries/apache-maven-$version-bin.tar.gz"
  echo "Downloading Maven $version" >&2
  # An older Maven knows the mirrors and proxies of its machine.
  if (cd "$download" && mvn --batch-mode --quiet dependency:copy -DoutputDirectory="$download" \
    -Dartifact="org.apache.maven:apache-maven:$version:tar.gz:bin") >/dev/null 2>&1; then
    mv "$download/apache-maven-$version-bin.tar.gz" "$download/maven.tar.gz"
  elif command -v curl >/dev/null; then
    curl -fsSL -o "$download/maven.tar.gz" "$url"
  else
    wget -q -O "$download/maven.tar.gz" "$url"
  fi
  actual=$({ sha512sum "$download/maven.tar.gz" 2>/dev/null || shasum -a 512 "$download/maven.tar.gz"; } | cut -d' ' -f1)
  if [ "$actual" != "$(pinned sha512)" ]; then
    echo "The download does not have the pinned checksum. Try again, or install Maven 3.10 or later." >&2
    exit 1
  fi
  tar -xzf "$download/maven.tar.gz" -C "$download"
  mv "$download/apache-maven-$version" "$maven"
  rm -rf "$download"
fi

exec "$maven/bin/mvn" "$@"
