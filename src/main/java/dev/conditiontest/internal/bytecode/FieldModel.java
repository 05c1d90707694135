package dev.conditiontest.internal.bytecode;

import java.util.List;

/** A field of a class file. */
public record FieldModel(Member member, int access, List<AnnotationModel> annotations) {}
