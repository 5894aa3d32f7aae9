package org.dcdd.harness.faults;

/** The faults that a {@link ProcessFaultRun} injects into real processes while a job runs. */
public enum ProcessFault {
    KILL_MEMBER,
    KILL_COORDINATOR,
    KILL_CLIENT,
    /** Suspends a member until the cluster has removed it. When it continues, it must stop itself. */
    FREEZE_MEMBER,
    FREEZE_COORDINATOR,
    /** Suspends a member too briefly for the cluster to remove it. */
    PAUSE_MEMBER,
    /** Sends SIGTERM to a member. */
    STOP_MEMBER,
    STOP_COORDINATOR,
    KILL_MEMBER_WHILE_SAVING,
    KILL_CLIENT_WHILE_SAVING,
    /** Suspends all members but the coordinator, which is then the minority and must stop itself. */
    FREEZE_MAJORITY,
    /** Cuts a member off from the others and from the client. It must stop itself. */
    ISOLATE_MEMBER,
    ISOLATE_COORDINATOR,
    /** Cuts a member off too briefly for the cluster to remove it. */
    ISOLATE_MEMBER_BRIEFLY;

    boolean isPartition() {
        return this == ISOLATE_MEMBER || this == ISOLATE_COORDINATOR || this == ISOLATE_MEMBER_BRIEFLY;
    }

    boolean isBrief() {
        return this == PAUSE_MEMBER || this == ISOLATE_MEMBER_BRIEFLY;
    }

    boolean comesWhileSaving() {
        return this == KILL_MEMBER_WHILE_SAVING || this == KILL_CLIENT_WHILE_SAVING;
    }
}
