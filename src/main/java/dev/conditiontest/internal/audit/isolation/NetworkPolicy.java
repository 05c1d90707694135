package dev.conditiontest.internal.audit.isolation;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Decides what the trials of one audit may contact. The unchanged test may contact anything, and trials may do the same
 * again.
 */
final class NetworkPolicy {

    private final List<Address> listed;
    private final Set<Address> ofTheUnchangedTest = ConcurrentHashMap.newKeySet();
    private final Set<Address> refused = ConcurrentHashMap.newKeySet();
    private volatile boolean isAuditOver;

    NetworkPolicy(List<Address> listed) {
        this.listed = listed;
    }

    /**
     * Whether the unchanged test contacted the address too. To look a name up is not to connect to each of its ports.
     */
    boolean isUsual(Address contact) {
        return ofTheUnchangedTest.stream()
                .anyMatch(known -> known.allows(contact) && (contact.isLookUp() || !known.isLookUp()));
    }

    boolean permits(Address contact, NetworkAccess access) {
        if (access == NetworkAccess.AS_THE_TEST && !isAuditOver) {
            ofTheUnchangedTest.add(contact);
        }
        if (access != NetworkAccess.OFFLINE
                || isUsual(contact)
                || listed.stream().anyMatch(entry -> entry.allows(contact))) {
            return true;
        }
        // A library's shared pool may keep a trial's thread, and later tests must be able to use that pool.
        if (isAuditOver) {
            return !refused.contains(contact);
        }
        refused.add(contact);
        return false;
    }

    void endAudit() {
        isAuditOver = true;
    }
}
