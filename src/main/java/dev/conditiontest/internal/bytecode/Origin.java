package dev.conditiontest.internal.bytecode;

/** Where a value in a method may come from. A value has several origins if branches meet, or if it is computed. */
public sealed interface Origin {

    /** A string or a number. A boolean is the number 0 or 1. */
    record Constant(Object value) implements Origin {}

    /** The {@code null} literal. */
    record Null() implements Origin {}

    /** Such as {@code Shop.class}. */
    record ClassLiteral(String className) implements Origin {}

    /** A new object or array. The type of a lambda is its interface. */
    record NewObject(String type) implements Origin {}

    /** A lambda or a method reference, which is also a {@link NewObject}. */
    record Lambda(Invocation body) implements Origin {}

    /** A cast, which says what type the other origins have. */
    record Cast(String type) implements Origin {}

    /** A parameter of the method. Position 0 of an instance method is {@code this}. */
    record Parameter(Member method, int position) implements Origin {}

    /** What a field holds. */
    record FieldValue(Member field) implements Origin {}

    /** What a call returns. */
    record Result(Invocation call) implements Origin {}
}
