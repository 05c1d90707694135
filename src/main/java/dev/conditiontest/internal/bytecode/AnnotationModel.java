package dev.conditiontest.internal.bytecode;

import java.util.List;

/**
 * An annotation that is kept at run time, with the strings and class literals of all its attributes, those of nested
 * annotations too.
 */
public record AnnotationModel(String type, List<String> strings, List<String> classLiterals) {}
