package dev.conditiontest.internal.spring.runs;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What became of the properties that a test set.
 *
 * @param unread those that nothing read, with the values left out
 */
record Settings(List<String> keys, List<Setting> unread) {

    static final Settings NONE = new Settings(List.of(), List.of());

    /** A key that was asked for in a spelling that found nothing does not count as read. */
    static Settings of(List<Setting> settings, Set<String> askedKeys, List<Call> calls) {
        if (settings.isEmpty()) {
            return NONE;
        }
        Set<String> notFound = reads(calls)
                .filter(read -> read.value().isEmpty())
                .map(ReadProperty::key)
                .collect(toSet());
        Set<String> read = askedKeys.stream()
                .filter(key -> !notFound.contains(key))
                .map(Names::uniformKey)
                .collect(toSet());
        return new Settings(
                settings.stream().map(Setting::key).toList(),
                settings.stream()
                        .filter(setting -> !read.contains(Names.uniformKey(setting.key())))
                        .map(setting -> new Setting(setting.key(), "", setting.source()))
                        .toList());
    }

    static Stream<ReadProperty> reads(List<Call> calls) {
        return calls.stream().flatMap(call -> Stream.concat(call.properties().stream(), reads(call.members())));
    }
}
