package dev.conditiontest.internal.audit.isolation;

import java.util.List;
import java.util.Optional;

/**
 * What happened on a trial's thread. With neither a value nor an error, the work did not end in time.
 *
 * @param refused the first address that the trial was not allowed to contact
 * @param exitStatus with which the trial tried to end the JVM
 * @param contacts what it tried to contact, and the unchanged test does not
 * @param log what it printed, not masked
 */
public record Execution<T>(
        Optional<T> value,
        Optional<Throwable> error,
        Optional<Address> refused,
        Optional<Integer> exitStatus,
        List<Address> contacts,
        String log) {}
