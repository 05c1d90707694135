package dev.conditiontest.internal.model;

import java.util.List;

/** What one of Spring's or Boot's conditions asks for, read once from its annotation. */
public sealed interface TypedCondition {
    /** Whether properties have a value. The wanted value is empty if any but {@code false} will do. */
    record OnProperty(List<String> keys, String wantedValue, boolean matchesIfMissing) implements TypedCondition {}

    /** Whether beans exist. With no type, name or annotation, it takes the type of its method. */
    record OnBean(
            Wanted wanted,
            List<String> types,
            List<String> names,
            List<String> annotations,
            List<String> containers,
            boolean inParent)
            implements TypedCondition {}

    /** How many beans a bean condition wants. */
    enum Wanted {
        SOME,
        ONE,
        NONE
    }

    /** Whether classes are on the class path. */
    record OnClass(List<String> names, boolean wantsThem) implements TypedCondition {}

    /** The names in its expressions. */
    record OnProfile(List<String> names) implements TypedCondition {}

    /** The type of the application, or of its deployment. */
    record OnWeb(boolean isAboutWar) implements TypedCondition {}

    /** A constant of Boot's {@code CloudPlatform}. */
    record OnPlatform(String name) implements TypedCondition {}

    /** An expression, with its placeholders. */
    record OnExpression(String text) implements TypedCondition {}

    /** One that only a run shows anything of. */
    record Other() implements TypedCondition {}

    static TypedCondition of(Declaration declared) {
        if (declared.isOnProperty()) {
            return new OnProperty(
                    declared.propertyKeys(),
                    declared.value("havingValue"),
                    declared.value("matchIfMissing").equals("true"));
        }
        if (declared.isOnBean()) {
            return new OnBean(
                    declared.is("ConditionalOnMissingBean")
                            ? Wanted.NONE
                            : declared.is("ConditionalOnSingleCandidate") ? Wanted.ONE : Wanted.SOME,
                    declared.beanTypes(),
                    declared.values("name"),
                    declared.values("annotation"),
                    declared.values("parameterizedContainer"),
                    declared.value("search").equals("ANCESTORS"));
        }
        if (declared.isOnClass()) {
            return new OnClass(declared.values("value", "name"), !declared.is("ConditionalOnMissingClass"));
        }
        if (declared.isOnProfile()) {
            return new OnProfile(declared.profileNames());
        }
        boolean isAboutWar = declared.is("ConditionalOnWarDeployment") || declared.is("ConditionalOnNotWarDeployment");
        if (isAboutWar || declared.is("ConditionalOnWebApplication") || declared.is("ConditionalOnNotWebApplication")) {
            return new OnWeb(isAboutWar);
        }
        if (declared.is("ConditionalOnCloudPlatform")) {
            return new OnPlatform(declared.value("value"));
        }
        return declared.is("ConditionalOnExpression") ? new OnExpression(declared.value("value")) : new Other();
    }
}
