/**
 * Tests for Spring Boot starters and conditional configuration. {@link dev.conditiontest.ConditionTest} turns the
 * extension on, the {@code @With…} annotations describe the application, and {@link dev.conditiontest.ConditionReport}
 * tells which conditions matched in it, and why.
 */
@NullMarked
package dev.conditiontest;

import org.jspecify.annotations.NullMarked;
