# What the launcher of a checkout and that of a release have in common. They set "jar" and "options" before they read it.
# shellcheck shell=sh disable=SC2154

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "dcdd: [error] $1" >&2
  exit 2
}

command -v "$java" >/dev/null || fail "dcdd needs Java 17 or later, but there is no $java"

# Java spells file names in the locale's encoding. In the C locale, or in one that is not installed, that is only ASCII.
case $(locale charmap 2>&1) in
  *[[:space:]]* | ANSI_X3.4-1968 | *ASCII | '') export LC_ALL=C.UTF-8 ;;
esac

pages=never
if [ -r /sys/kernel/mm/transparent_hugepage/enabled ]; then read -r pages </sys/kernel/mm/transparent_hugepage/enabled; fi
case $pages in
  *'[always]'* | *'[madvise]'*) pages=-XX:+UseTransparentHugePages ;;
  *) pages= ;;
esac

# Keeps the classes of the list $1 ready for use in the file $2. Without such an archive, dcdd only starts later.
archive_classes() {
  "$java" "@$options" $pages -Xshare:dump -XX:SharedClassListFile="$1" -XX:SharedArchiveFile="$2" -cp "$jar"
}

# Prints the megabytes of heap for a run with --max-memory among the arguments: that size, and what the model and a round need.
heap_for() {
  printf '%s\n' "$@" | LC_ALL=C awk '
    size == "next" { size = tolower($0) }
    $0 == "--max-memory" { size = "next" }
    sub(/^--max-memory=/, "") { size = tolower($0) }
    END {
      if (size !~ /^[0-9]+(\.[0-9]+)? ?([kmgt](ib|b)?|b)?$/) exit
      unit = match(size, /[kmgt]/) ? index("kmgt", substr(size, RSTART, 1)) : 0
      match(size, /^[0-9.]+/)
      megabytes = substr(size, 1, RLENGTH) * 1024 ^ (unit - 2)
      if (megabytes < 1e9) printf "%d", megabytes + 56
    }'
}

# Takes the archive for a run without Akka and that for one with it, either of which may be missing, and then the arguments.
launch() {
  classes=$2
  embedded=$1
  tuning=
  shift 2
  case " $* " in
    # A client only waits, so it does without the optimising compiler, and starts sooner.
    " status "* | *" --cluster"[\ =]*) tuning=-XX:TieredStopAtLevel=1 ;;
    " node "* | *" --members"[\ =]*) ;;
    # An embedded search makes hardly any garbage.
    # Saturation replaces its caches at every collection, and a larger young generation lets most of them die there.
    *[\ =]"saturation "*) classes=$embedded ;;
    *) classes=$embedded tuning="-Xms24m -Xmn8m" ;;
  esac
  case " $* " in
    # Members have a budget each, and a search that is to be saved needs room to finish its round.
    " node "* | " resume "* | *" --cluster"[\ =]* | *" --members"[\ =]* | *" --checkpoint"[\ =]*) ;;
    # The searches count what they hold, but only the heap bounds everything. This option never raises it.
    *" --max-memory"[\ =]*)
      heap=$(heap_for "$@")
      if [ -n "$heap" ]; then tuning="-Xms24m -Xmn8m -XX:ErgoHeapSizeLimit=${heap}m -Ddcdd.heapMegabytes=$heap"; fi
      ;;
  esac
  terminals=
  if [ -t 1 ]; then terminals=1; fi
  if [ -t 2 ]; then terminals=${terminals}2; fi
  # shellcheck disable=SC2086
  set -- $pages $tuning "-Ddcdd.terminals=$terminals" ${DCDD_JAVA_OPTS:-} -jar "$jar" "$@"
  if [ -f "$classes" ]; then set -- -XX:SharedArchiveFile="$classes" "$@"; fi
  exec "$java" "@$options" "$@"
}
