package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.model.Setting;
import java.util.List;

/**
 * What one {@code @WithProperty} sets.
 *
 * @param files as written, the last one winning
 * @param basePackage where a file is looked for if the root of the class path does not have it
 */
public record PropertyBlock(List<Setting> pairs, List<String> files, String basePackage, String source) {

    public static PropertyBlock of(List<Setting> pairs, String source) {
        return new PropertyBlock(List.copyOf(pairs), List.of(), "", source);
    }
}
