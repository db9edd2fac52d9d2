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

# Sets cache to a folder that only this user can write, or fails. The program keeps its native library there too.
find_cache() {
    [ -n "${HEDGEROW_CACHE_DIR:-}${XDG_CACHE_HOME:-}${HOME:-}" ] || return 1
    cache=${HEDGEROW_CACHE_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/hedgerow}
    [ -d "$cache" ] || (umask 077 && mkdir -p "$cache") || return 1
    # shellcheck disable=SC3067 # Every current sh has -O.
    [ -O "$cache" ] && [ -w "$cache" ] || return 1
    case $(ls -ldL "$cache") in drwx------*) ;; *) return 1 ;; esac
    # In a parent that others can write, and that is not sticky, they could swap the folder.
    case $(ls -ld "$cache/..") in d????-??-* | d????????t*) ;; *) return 1 ;; esac
}

# find_class_data JAR: sets classes to the JVM's archive of the classes that a solve loads, or fails.
# For a missing or stale one it sets classes_due. The JVM itself passes over one that does not fit.
find_class_data() {
    find_cache || return 1
    key=$({ echo "$java $1"; cat "$release"; } | cksum)
    classes=$cache/classes-${key%% *}.jsa
    stamp=${classes%.jsa}.stamp
    # shellcheck disable=SC3013 # Every current sh has -nt.
    if [ ! -e "$stamp" ] || [ "$1" -nt "$stamp" ] || [ "$stamp" -nt "$1" ]; then
        rm -f "$classes"
        touch -r "$1" "$stamp" || return 1
        classes_due=yes
    fi
    [ -f "$classes" ]
}

# An archive made from a list, unlike one made at exit, also takes libraries that were compiled for Java 5.
# If an example is missing, the other jobs' classes are still worth keeping.
make_class_data() {
    trap '' HUP
    scratch=$classes.$$
    mkdir -p "$scratch" || return
    # shellcheck disable=SC2086,SC2154 # The options are a list of words, and the launcher sets root.
    nice "$java" $native -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$scratch/list" -cp "$class_path" \
        dev.hedgerow.cli.Rehearsal "$root/examples" "$scratch" || true
    # shellcheck disable=SC2086 # The options are a list of words.
    nice "$java" $native -Xshare:dump -XX:SharedClassListFile="$scratch/list" -XX:SharedArchiveFile="$scratch/archive" -cp "$class_path" &&
        mv -f "$scratch/archive" "$classes"
    rm -rf "$scratch"
}

# By default the optimising compiler spends a short job on code that runs once, and compiles each loop twice: while it
# runs, and again with its method. With these, loops leave the interpreter sooner, and only what stays hot is optimised.
# The vector loops are slow to compile, so each is compiled once and not again inside its callers.
solve_compiler="-XX:Tier3MinInvocationThreshold=4 -XX:Tier3BackEdgeThreshold=5000
    -XX:Tier4MinInvocationThreshold=10 -XX:Tier4InvocationThreshold=100000
    -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=2000000
    -XX:CompileCommand=quiet -XX:CompileCommand=dontinline,dev.hedgerow.linalg.Vectors::add*
    -XX:CompileCommand=dontinline,dev.hedgerow.fit.SquaresBatch::*"

# launch JAR ARGUMENT...
launch() {
    compiler=
    classes_due=
    # From Java 24 on, loading the LP solver's native library warns unless it is allowed.
    native=
    [ "$version" -lt 24 ] || native="--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow"
    jar=$1
    app=$(dirname "$jar")
    shift
    if [ -n "${HEDGEROW_EXTRA_JARS:-}" ]; then
        [ -d "$HEDGEROW_EXTRA_JARS" ] || fail "HEDGEROW_EXTRA_JARS is $HEDGEROW_EXTRA_JARS, which is not a folder."
        # Quarkus's own class loader sees only the jars that it was built with, so all go on one class path.
        set -- -Djava.util.logging.manager=org.jboss.logmanager.LogManager \
            -cp "$app/quarkus/transformed-bytecode.jar:$app/quarkus/generated-bytecode.jar:$app/app/*:$app/lib/boot/*:$app/lib/main/*:$HEDGEROW_EXTRA_JARS/*" \
            dev.hedgerow.cli.Main "$@"
    elif [ "${1:-}" != solve ]; then
        set -- -jar "$jar" "$@"
    else
        # A solve needs no Quarkus, and the JVM caches lambdas only for its own class loaders.
        class_path="$app/app/*:$app/lib/main/*"
        set -- -cp "$class_path" dev.hedgerow.cli.Main "$@"
        compiler=$solve_compiler
        # One job wants throughput, not short pauses. The JVM refuses to start with two collectors.
        case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
            *+Use*GC*) ;;
            *) set -- -XX:+UseParallelGC "$@" ;;
        esac
        # A container's cache would not outlast this run.
        if [ -z "${HEDGEROW_CONTAINER:-}" ] && find_class_data "$jar" 2>/dev/null; then
            set -- -XX:SharedArchiveFile="$classes" '-Xlog:cds*=off' "$@"
        fi
        # For the next run. A redirected function keeps copies of the streams, and a pipe's reader would wait for those.
        if [ -n "$classes_due" ]; then
            (
                exec </dev/null >/dev/null 2>&1
                make_class_data
            ) &
        fi
    fi
    set -f
    # shellcheck disable=SC2086 # The options are lists of words.
    exec "$java" $native $compiler ${JAVA_OPTS:-} "$@"
}
