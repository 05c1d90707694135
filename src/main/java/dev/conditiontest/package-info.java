/**
 * Tests for Spring Boot starters and conditional configuration. {@link dev.conditiontest.ConditionTest} enables the
 * extension, the {@code @With…} annotations describe the application, and {@link dev.conditiontest.ConditionReport}
 * reports which conditions matched in it, and why.
 */
@NullMarked
package dev.conditiontest;

import org.jspecify.annotations.NullMarked;
