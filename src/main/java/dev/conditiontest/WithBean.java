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
 * <p>It is repeatable. A test gets those of its method and of its classes. For one bean name the annotation closest to
 * the method takes precedence.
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
     * The name of the bean. The default is the name of the factory method or the field, or else the uncapitalized class
     * name.
     */
    String name() default "";

    /** Whether the bean is primary. */
    boolean primary() default false;

    /** Whether to mock a concrete class instead of instantiating it. */
    boolean mock() default false;

    /**
     * A static method of the test class that creates the bean. Conditions see its generic return type, and its
     * parameters are autowired.
     */
    String factory() default "";

    /**
     * A field of the test that holds the bean, such as a {@code @Mock}. It is read when the context starts, and
     * conditions see its generic type. Spring does not autowire, initialize or close the object.
     *
     * @since 0.2.0
     */
    String field() default "";

    /** Whether the bean goes into a parent context. */
    boolean inParent() default false;

    /** The container for repeated annotations. You do not need to write it. */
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
