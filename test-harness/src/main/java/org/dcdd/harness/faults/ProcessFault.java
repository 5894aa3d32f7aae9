package org.dcdd.harness.faults;

/** What a trial does to real processes while a job runs. */
public enum ProcessFault {
    KILL_MEMBER,
    KILL_COORDINATOR,
    KILL_CLIENT,
    /** For longer than the cluster waits. Once it is thawed, the member must stop itself. */
    FREEZE_MEMBER,
    FREEZE_COORDINATOR,
    /** For less time than the cluster waits. */
    PAUSE_MEMBER,
    /** With SIGTERM. */
    STOP_MEMBER,
    STOP_COORDINATOR,
    KILL_MEMBER_WHILE_SAVING,
    KILL_CLIENT_WHILE_SAVING,
    /** The coordinator is then the minority, and must stop itself. */
    FREEZE_MAJORITY;

    boolean comesWhileSaving() {
        return this == KILL_MEMBER_WHILE_SAVING || this == KILL_CLIENT_WHILE_SAVING;
    }
}
