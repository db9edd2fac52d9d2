# shellcheck shell=sh
# What both launchers share: it finds Java, and defines launch. JAVA_HOME chooses the JDK, and JAVA_OPTS adds options.

fail() {
    echo "hedgerow: $1" >&2
    exit 1
}

advice="Install Java 17 or later (Debian and Ubuntu: apt install openjdk-17-jdk-headless, or a later one; macOS: brew install openjdk)"
if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. $advice, or correct JAVA_HOME."
else
    java=$(command -v java) || fail "Java was not found. $advice, or set JAVA_HOME."
fi

# The JDK's release file gives the version without the cost of starting a JVM.
release=$(dirname "$(readlink -f "$java" 2>/dev/null || echo "$java")")/../release
version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$release" 2>/dev/null || true)
[ -n "$version" ] || version=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
[ "${version:-0}" -ge 17 ] || fail "$java is not Java 17 or later. $advice, or set JAVA_HOME."

# launch JAR ARGUMENT...
launch() {
    # From Java 24 on, loading the LP solver's native library warns unless it is allowed.
    native=
    [ "$version" -lt 24 ] || native="--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
    set -f
    # shellcheck disable=SC2086 # The options are lists of words.
    exec "$java" $native ${JAVA_OPTS:-} -jar "$@"
}
