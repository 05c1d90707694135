package dev.conditiontest.internal.audit.isolation;

import dev.conditiontest.internal.launch.ChangedProperties;
import java.net.Authenticator;
import java.net.ProxySelector;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The global settings of the JVM before a trial, so that what the trial changes can be put back. */
final class JvmState {

    private final Properties instance = System.getProperties();
    private final Map<Object, Object> properties = new HashMap<>(System.getProperties());
    private final Locale locale = Locale.getDefault();
    private final Locale displayLocale = Locale.getDefault(Locale.Category.DISPLAY);
    private final Locale formatLocale = Locale.getDefault(Locale.Category.FORMAT);
    private final TimeZone timeZone;
    private final Thread.@Nullable UncaughtExceptionHandler handler = Thread.getDefaultUncaughtExceptionHandler();
    private final @Nullable ProxySelector proxySelector = ProxySelector.getDefault();
    private final @Nullable Authenticator authenticator = Authenticator.getDefault();

    private JvmState(TimeZone timeZone) {
        this.timeZone = timeZone;
    }

    static JvmState capture() {
        // The first look at the time zone sets a system property, so it comes first.
        return new JvmState(TimeZone.getDefault());
    }

    void restore() {
        System.setProperties(instance);
        Set<Object> keys = new HashSet<>(properties.keySet());
        keys.addAll(instance.keySet());
        for (Object key : keys) {
            Object before = properties.get(key);
            if (!Objects.equals(before, instance.get(key)) && !ChangedProperties.isChangedByAnotherThread(key)) {
                instance.compute(key, (same, now) -> before);
            }
        }
        Locale.setDefault(locale);
        Locale.setDefault(Locale.Category.DISPLAY, displayLocale);
        Locale.setDefault(Locale.Category.FORMAT, formatLocale);
        TimeZone.setDefault(timeZone);
        Thread.setDefaultUncaughtExceptionHandler(handler);
        ProxySelector.setDefault(proxySelector);
        Authenticator.setDefault(authenticator);
    }
}
