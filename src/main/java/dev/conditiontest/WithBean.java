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
 * Defines an application's own bean before any condition runs. An interface or an abstract class gives a Mockito mock,
 * and Spring builds a concrete class.
 *
 * <pre>
 * &#064;WithBean(Till.class)
 * &#064;WithBean(field = "clock", primary = true)</pre>
 *
 * <p>It can be repeated, and adds up over classes and the method. For one bean name the annotation closest to the
 * method takes precedence.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithBean.Repeated.class)
public @interface WithBean {

    /** The type of the bean. It may be left out if there is a {@link #factory()} or a {@link #field()}. */
    Class<?> value() default void.class;

    /**
     * The name of the bean. By default it is that of the factory method or the field, or else that of the type with a
     * small initial.
     */
    String name() default "";

    /** Whether the bean is primary. */
    boolean primary() default false;

    /** Whether a concrete class is mocked too. */
    boolean mock() default false;

    /**
     * A static method of the test class that makes the bean. Its generic return type counts, and its parameters are
     * injected.
     */
    String factory() default "";

    /**
     * A field of the test that holds the bean, such as a {@code @Mock}. It is read when the context starts, and its
     * generic type counts. The object stays the test's: Spring neither injects into it nor closes it.
     *
     * @since 0.2.0
     */
    String field() default "";

    /** Whether the bean goes into a parent context. */
    boolean inParent() default false;

    /** Holds repeated annotations; the compiler writes it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithBean[] value();
    }
}
