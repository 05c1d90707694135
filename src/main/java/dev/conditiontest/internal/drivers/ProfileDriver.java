package dev.conditiontest.internal.drivers;

import dev.conditiontest.internal.model.Declaration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.core.env.Profiles;

/** Chooses the profiles to activate. */
public final class ProfileDriver {

    public static final String DEFAULT = "default";
    private static final String ANY_OTHER = "other";
    private static final int MOST_PROFILES = 10;

    private ProfileDriver() {}

    /**
     * The profile that turns a question about this one round. With no profile active, Spring counts "default" as
     * active.
     */
    public static String toActivate(String asked) {
        return asked.equals(DEFAULT) ? ANY_OTHER : asked;
    }

    /** Whether the name only stands for any profile but the default one. */
    public static boolean isMadeUp(String name) {
        return name.equals(ANY_OTHER);
    }

    /** The first set of further profiles with which each condition has its outcome. Spring judges the expressions. */
    public static Optional<List<String>> toGive(Map<Declaration, Boolean> outcomes, List<String> active) {
        List<String> named = outcomes.keySet().stream()
                .flatMap(one -> one.profileNames().stream())
                .distinct()
                .toList();
        Set<String> candidates = new LinkedHashSet<>();
        named.stream()
                .filter(name -> !name.equals(DEFAULT))
                .limit(MOST_PROFILES)
                .forEach(candidates::add);
        candidates.addAll(List.of(ANY_OTHER, DEFAULT));
        // Naming "default" also holds on a machine that activates a profile of its own.
        for (int bits = named.contains(DEFAULT) ? 1 : 0; bits < 1 << candidates.size(); bits++) {
            List<String> added = subset(List.copyOf(candidates), bits);
            Set<String> all = new HashSet<>(active);
            all.addAll(added.isEmpty() && active.isEmpty() ? List.of(DEFAULT) : added);
            if (outcomes.keySet().stream().allMatch(one -> Objects.equals(outcomes.get(one), matches(one, all)))) {
                return Optional.of(added);
            }
        }
        return Optional.empty();
    }

    private static boolean matches(Declaration condition, Set<String> active) {
        return Profiles.of(condition.values("value").toArray(String[]::new)).matches(active::contains);
    }

    private static List<String> subset(List<String> names, int bits) {
        return IntStream.range(0, names.size())
                .filter(index -> (bits >> index & 1) == 1)
                .mapToObj(names::get)
                .toList();
    }
}
