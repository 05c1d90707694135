package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Makes classes, packages, jars and resources absent, as in a JVM that never had them. The test, its lifecycle methods
 * and the context run in a class loader of their own, so static fields are not shared with tests that have another
 * exclusion. The test may name an excluded class as a literal.
 *
 * <pre>
 * &#064;WithClasspathExclusion(dependencies = "gson")</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. A value that matches nothing fails the test.
 * Tests with different exclusions may run in parallel.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithClasspathExclusion.Repeated.class)
public @interface WithClasspathExclusion {

    /** Classes, each with its nested classes. */
    Class<?>[] value() default {};

    /**
     * Dependencies, each as {@code artifact} or {@code group:artifact}. The class path becomes that of a build without
     * them: jars that require such a dependency are removed too, and so are its transitive dependencies that nothing
     * else needs.
     *
     * @since 0.2.0
     */
    String[] dependencies() default {};

    /** Classes by name, each with its nested classes. */
    String[] classNames() default {};

    /** Packages, each with its subpackages and the resources in them. */
    String[] packages() default {};

    /** Jars, by a file-name glob such as {@code gson-*.jar} or an artifact name such as {@code gson}. */
    String[] jars() default {};

    /** The jars or class directories that hold these classes. */
    Class<?>[] jarsOf() default {};

    /** Resources, or directories of them, by their name on the class path. */
    String[] resources() default {};

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithClasspathExclusion[] value();
    }
}
