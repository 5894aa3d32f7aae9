# What the scripts that start members have in common.
# shellcheck shell=bash

root=$(CDPATH='' cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Builds the harness, and runs a main class of it with arguments.
launch() {
  (cd "$root" && mvn -B -q -Dlauncher -pl test-harness -am package) >&2
  local isolation=()
  if [ -n "${HARNESS_LINK:-}" ]; then
    # The processes, devices and mounts that the run makes end with it.
    isolation=(unshare --net --mount --pid --mount-proc --kill-child)
  fi
  exec "${isolation[@]}" "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Dsun.misc.unsafe.memory.access=allow "-Ddcdd.root=$root" \
    -cp "$root/test-harness/target/launcher/classes:$root/cluster-node/cli/target/launcher/dcdd.jar" "$@"
}
