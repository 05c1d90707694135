package dev.conditiontest.internal.snapshot;

import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reduces a run's snapshot to what format 1 holds, so that a file of that format is compared on that alone. */
final class FormatOne {

    private static final String PROXY_CREATOR = "org.springframework.aop.config.internalAutoProxyCreator";

    private FormatOne() {}

    static Snapshot reduce(Snapshot actual, Snapshot stored) {
        List<Snapshot.Bean> beans = new ArrayList<>();
        for (Snapshot.Bean bean : actual.beans()) {
            if (!bean.name().equals(PROXY_CREATOR)) {
                beans.add(new Snapshot.Bean(
                        storedName(bean, stored), bean.type(), bean.definer(), bean.inParent(), Set.of()));
            }
        }
        beans.sort(Snapshot.Bean.ORDER);
        return new Snapshot(actual.isFull(), actual.scope(), actual.subjects(), beans);
    }

    /** Format 1 masked every word that was a secret on the machine that wrote it. */
    private static String storedName(Snapshot.Bean bean, Snapshot stored) {
        for (Snapshot.Bean masked : stored.beans()) {
            if (masked.name().contains(Secrets.MASK)
                    && masked.definer().equals(bean.definer())
                    && masked.type().equals(bean.type())) {
                String pattern = Pattern.quote(masked.name()).replace(Secrets.MASK, "\\E.+\\Q");
                if (bean.name().matches(pattern) && !stored.beans().contains(bean)) {
                    return masked.name();
                }
            }
        }
        return bean.name();
    }
}
