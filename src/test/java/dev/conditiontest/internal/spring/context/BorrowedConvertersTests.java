package dev.conditiontest.internal.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.Formatter;

/** It cannot be told from the service that Boot makes, however it is changed. */
class BorrowedConvertersTests {

    private static final List<Class<?>> TYPES = List.of(
            String.class,
            Integer.class,
            Duration.class,
            LocalDate.class,
            UUID.class,
            List.class,
            Thread.class,
            Runtime.class);

    static class Threads implements Formatter<Thread> {
        @Override
        public Thread parse(String text, Locale locale) {
            return new Thread(text);
        }

        @Override
        public String print(Thread thread, Locale locale) {
            return thread.getName();
        }
    }

    static Stream<Consumer<ApplicationConversionService>> changes() {
        return Stream.of(
                service -> service.addConverter(Runtime.class, Thread.class, runtime -> new Thread()),
                service -> service.addFormatter(new Threads()),
                service -> service.addPrinter(new Threads()),
                service -> service.addFormatterForFieldType(Runtime.class, new Threads()),
                service -> service.removeConvertible(String.class, Number.class));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aChangeHasBootsEffectOnThatServiceAlone(Consumer<ApplicationConversionService> change) {
        ApplicationConversionService boots = new ApplicationConversionService();
        ApplicationConversionService changed = new BorrowedConverters();
        ApplicationConversionService other = new BorrowedConverters();
        List<String> before = conversions(boots);
        assertThat(conversions(changed)).isEqualTo(before);

        change.accept(boots);
        change.accept(changed);

        assertThat(conversions(changed)).isEqualTo(conversions(boots)).isNotEqualTo(before);
        assertThat(conversions(other)).isEqualTo(before);
    }

    @Test
    void bootsOwnFormatsAreRead() {
        assertThat(new BorrowedConverters().convert("2s,1m", Duration[].class))
                .containsExactly(Duration.ofSeconds(2), Duration.ofMinutes(1));
    }

    private static List<String> conversions(ApplicationConversionService service) {
        return TYPES.stream()
                .flatMap(from -> TYPES.stream()
                        .filter(to -> service.canConvert(from, to))
                        .map(to -> from + " to " + to
                                + (service.isConvertViaObjectSourceType(
                                                TypeDescriptor.valueOf(from), TypeDescriptor.valueOf(to))
                                        ? " by reflection"
                                        : "")))
                .toList();
    }
}
