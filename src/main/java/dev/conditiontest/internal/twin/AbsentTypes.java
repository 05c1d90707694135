package dev.conditiontest.internal.twin;

/** What a rewritten test class calls where it named an absent type. */
public final class AbsentTypes {

    private AbsentTypes() {}

    /** A class literal: the host's class, which has the right name and matches no bean. */
    public static Class<?> literal(String className, Class<?> testClass) throws ClassNotFoundException {
        return Class.forName(className, false, testClass.getClassLoader().getParent());
    }

    /** Any other use, which fails as it would in a JVM without the class. */
    @SuppressWarnings("DoNotCallSuggester") // Called by generated code, which must go on to verify as before.
    public static void use(String className) {
        throw new NoClassDefFoundError(className + " is absent under this test's @WithClasspathExclusion."
                + " The test may name it as a class literal, but cannot call into it.");
    }
}
