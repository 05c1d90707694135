package dev.conditiontest.internal.audit.isolation;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;

/**
 * The MBeans that a trial registered and did not remove. A new JVM would not have them, so they go before the next
 * trial, of whichever audit. Those of the last trial stay, as those of any other test would.
 */
final class LeftoverMBeans {

    private static final Pattern OF_THE_JVM = Pattern.compile("JMImplementation|(java|jdk|com\\.sun)\\..*");
    private static final Set<Registration> LEFT = ConcurrentHashMap.newKeySet();

    private final Set<Registration> before;

    private record Registration(MBeanServer server, ObjectName name) {}

    private LeftoverMBeans() {
        this.before = registered();
    }

    /** Removes those of earlier trials, and begins to watch. */
    static LeftoverMBeans beforeTrial() {
        for (Registration left : Set.copyOf(LEFT)) {
            try {
                LEFT.remove(left);
                left.server().unregisterMBean(left.name());
            } catch (JMException | JMRuntimeException goneOrRefusing) {
                // If it is still there and matters, the control trial that follows the crash shows that.
            }
        }
        return new LeftoverMBeans();
    }

    /** Whether the trial left any. */
    boolean afterTrial() {
        Set<Registration> added = registered();
        added.removeAll(before);
        LEFT.addAll(added);
        return !added.isEmpty();
    }

    /** Asking for the platform's server would create it, which takes long. */
    private static Set<Registration> registered() {
        Set<Registration> all = new HashSet<>();
        for (MBeanServer server : MBeanServerFactory.findMBeanServer(null)) {
            for (ObjectName name : server.queryNames(null, null)) {
                if (!OF_THE_JVM.matcher(name.getDomain()).matches()) {
                    all.add(new Registration(server, name));
                }
            }
        }
        return all;
    }
}
