package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.List;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.ClassMetadata;
import org.springframework.core.type.MethodMetadata;

/**
 * One call of a condition, as it was observed: nothing in it is masked yet.
 *
 * @param source the class, with {@code #method} after it for a method
 * @param profiles the active ones, for a profile condition
 * @param pass the same for the calls that Spring made in one go for one subject
 * @param definitions how many bean definitions had been seen when a bean condition was called
 * @param members the calls that a nested condition made
 */
public record Call(
        String source,
        String conditionClass,
        Phase phase,
        Outcome outcome,
        String message,
        List<ReadProperty> properties,
        List<String> profiles,
        long pass,
        int definitions,
        List<Call> members) {

    public static String sourceOf(AnnotatedTypeMetadata metadata) {
        return metadata instanceof MethodMetadata method
                ? method.getDeclaringClassName() + "#" + method.getMethodName()
                : metadata instanceof ClassMetadata type ? type.getClassName() : metadata.toString();
    }
}
