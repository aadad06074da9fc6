"""TalkBank's own checker, whose faults are reported as findings."""
